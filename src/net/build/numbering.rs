//! Small numbers for the ids of a stored net, which may be any integers.

use std::num::NonZeroU32;

use rustc_hash::FxHashMap;

use super::record::Id;

/// Ids below this are looked up by index. Most writers count up, and a table then stays in the
/// cache where a hash map does not.
const TABLED: usize = 1 << 25;
const PAGE: usize = 1 << 10;

/// A number plus one.
type Cell = Option<NonZeroU32>;

/// An [`Id`] without its alignment, which would waste a third of an entry.
type Bytes = [u8; 16];

/// Numbers ids from 0, in the order that they are first met.
#[derive(Default)]
pub(super) struct Numbering {
    ids: Vec<Id>,
    pages: Vec<Option<Box<[Cell; PAGE]>>>,
    others: FxHashMap<Bytes, Cell>,
}

impl Numbering {
    pub fn number(&mut self, id: Id) -> u32 {
        let cell = match place(id) {
            Some((page, index)) => {
                self.pages.resize_with(self.pages.len().max(page + 1), || None);
                &mut self.pages[page].get_or_insert_with(|| Box::new([None; PAGE]))[index]
            }
            None => self.others.entry(id.to_le_bytes()).or_default(),
        };
        let next = || {
            self.ids.push(id);
            NonZeroU32::new(self.ids.len() as u32).expect("a net has under 2³² wires")
        };
        cell.get_or_insert_with(next).get() - 1
    }

    pub fn find(&self, id: Id) -> Option<u32> {
        let cell = match place(id) {
            Some((page, index)) => self.pages.get(page)?.as_ref()?[index],
            None => *self.others.get(&id.to_le_bytes())?,
        };
        Some(cell?.get() - 1)
    }

    pub fn id(&self, number: u32) -> Id {
        self.ids[number as usize]
    }

    pub fn len(&self) -> usize {
        self.ids.len()
    }
}

fn place(id: Id) -> Option<(usize, usize)> {
    let id = usize::try_from(id).ok().filter(|&id| id < TABLED)?;
    Some((id / PAGE, id % PAGE))
}

#[test]
fn ids_of_any_size_get_numbers_in_order() {
    let ids = [7, -7, TABLED as Id, TABLED as Id - 1, Id::MAX, 0, PAGE as Id + 7];
    let mut numbering = Numbering::default();
    for (id, number) in ids.into_iter().zip(0..).chain(ids.into_iter().zip(0..)) {
        assert_eq!((numbering.number(id), numbering.find(id)), (number, Some(number)));
        assert_eq!(numbering.id(number), id);
    }
    assert_eq!([8, -8, 5 * PAGE as Id].map(|id| numbering.find(id)), [None; 3]);
}
