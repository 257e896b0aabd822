//! Opening, erasing and copying a box, each at the cost of what it touches.

use super::{BoxId, Graph, Kind, LinkId, Wire};

impl Graph {
    /// Removes a `bang` and the border of its box, whose content moves up one level. Each link
    /// that moves is passed to `moved`.
    pub(in crate::net) fn open_box(&mut self, bang: LinkId, mut moved: impl FnMut(LinkId, Kind)) {
        let (inner, level) = (self.box_of(bang), self[bang].level);
        let mut next = self.boxes.remove(inner).and_then(|opened| opened.first);
        while let Some(link) = next {
            next = self[link].next;
            self.enlist(link, level);
            moved(link, self[link].kind);
        }
        self.remove(bang);
    }

    /// Removes a `bang` and all in its box. The wires that left the box leave their `?` links.
    pub(in crate::net) fn erase_box(&mut self, bang: LinkId) {
        let (mut inner, mut waiting) = (Some(self.box_of(bang)), Vec::new());
        self.remove(bang);
        while let Some(erased) = inner {
            let mut next = self.boxes.remove(erased).and_then(|erased| erased.first);
            while let Some(link) = next {
                next = self[link].next;
                if self[link].kind == Kind::Bang {
                    waiting.push(self.box_of(link));
                }
                self.discard(link);
            }
            inner = waiting.pop();
        }
    }

    /// Copies a `bang` and its box, and returns the new `bang`, whose conclusion is loose. The
    /// wires that leave the copy join the same `?` links as the original's.
    pub(in crate::net) fn copy_box(&mut self, bang: LinkId) -> LinkId {
        self.copied.clear();
        let mut waiting: Vec<(BoxId, BoxId)> = Vec::new();
        let (copy, inner) = self.add_box(self[bang].level);
        self.note_copy(bang, copy);
        let mut boxes = Some((self.box_of(bang), inner));
        while let Some((original, inner)) = boxes {
            let mut next = self.boxes[original].first;
            while let Some(link) = next {
                next = self[link].next;
                let twin = if self[link].kind == Kind::Bang {
                    let (twin, nested) = self.add_box(Some(inner));
                    waiting.push((self.box_of(link), nested));
                    twin
                } else {
                    self.add_twin(link, Some(inner))
                };
                self.note_copy(link, twin);
            }
            boxes = waiting.pop();
        }
        for index in 1..self.copied.len() {
            let (link, twin) = self.copied[index];
            for wire in self.conclusions(link) {
                let consumer = self.consumer(wire).expect("no conclusion of the net is in a box");
                let place = self.place_of(wire, consumer);
                let consumer = self.copy_of(consumer).unwrap_or(consumer);
                self.plug(Wire { link: twin, ..wire }, consumer, place);
            }
        }
        copy
    }

    fn note_copy(&mut self, link: LinkId, twin: LinkId) {
        self.links[link].copy = self.copied.len() as u32;
        self.copied.push((link, twin));
    }

    fn copy_of(&self, link: LinkId) -> Option<LinkId> {
        let &(original, twin) = self.copied.get(self[link].copy as usize)?;
        (original == link).then_some(twin)
    }

    /// The links of a box at every depth, its `bang` included.
    pub(crate) fn box_size(&self, bang: LinkId) -> usize {
        let (mut size, mut waiting) = (1, vec![self.box_of(bang)]);
        while let Some(inner) = waiting.pop() {
            for link in self.content(Some(inner)) {
                size += 1;
                if self[link].kind == Kind::Bang {
                    waiting.push(self.box_of(link));
                }
            }
        }
        size
    }
}
