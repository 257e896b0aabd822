//! A measure as JSON, and the check of one that may be false.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use serde_json::{Map, Value};

use super::check::{compose, derive, is_least_by_name};
use super::parts::Parts;
use super::{Measure, MeasureError, VerifyError};
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::net::Translation;
use crate::semantics::parse::{Parser, Words};
use crate::semantics::variable::Variable;
use crate::semantics::{GenericPoint, GenericType, Point, Type, TypeNames};
use crate::term::{Name, Notation, Term};

/// A larger type of the substitution is written once, and named.
const INLINE_TYPE: u64 = 24;

#[derive(Serialize, Deserialize)]
struct Claim {
    status: String,
    input: String,
    /// Left out by value, as are `krivine` and the `part` of each point.
    #[serde(skip_serializing_if = "Option::is_none")]
    translation: Option<String>,
    parts: Vec<PartClaim>,
    substitution: Map<String, Value>,
    /// Each may use the names before it.
    #[serde(default)]
    types: Map<String, Value>,
    applications: u64,
    total: u64,
    tensors_left: u64,
    m: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    krivine: Option<u64>,
}

#[derive(Serialize, Deserialize)]
struct PartClaim {
    #[serde(skip_serializing_if = "Option::is_none")]
    part: Option<usize>,
    term: String,
    point: String,
    cost: u64,
    copies: Vec<usize>,
    axioms: Vec<String>,
}

impl<T: Clone + Into<GenericType>> Measure<T> {
    /// The measure as one line of JSON, which is a [`Certificate`]. Terms are written in
    /// `notation`, and types in ASCII.
    pub fn to_json(&self, notation: Notation) -> String {
        let by_name = self.translation == Translation::ByName;
        let parts = self.parts.iter().map(|part| PartClaim {
            part: by_name.then_some(part.index),
            term: part.term.print(notation).text,
            point: TypeNames::new(Notation::Ascii, u64::MAX).generic_point(&part.point),
            cost: part.point.cost(),
            copies: part.copies.clone(),
            axioms: part.axioms.iter().map(|variable| variable.name().to_string()).collect(),
        });
        let mut names = TypeNames::new(Notation::Ascii, INLINE_TYPE);
        let substitution = self.substitution.iter();
        let claim = Claim {
            status: "measured".into(),
            input: self.term.print(notation).text,
            translation: by_name.then(|| self.translation.key().into()),
            parts: parts.collect(),
            substitution: substitution
                .map(|(x, ty)| (x.to_string(), names.print_generic(&ty.clone().into()).into()))
                .collect(),
            types: names
                .definitions()
                .iter()
                .map(|(x, ty)| (x.clone(), ty.as_str().into()))
                .collect(),
            applications: self.applications,
            total: self.total(),
            tensors_left: self.tensors_left,
            m: self.m,
            krivine: self.krivine(),
        };
        serde_json::to_string(&claim).expect("a claim is strings and numbers")
    }
}

/// JSON that claims to be a [`Measure`]. Nothing in it is trusted.
///
/// ```
/// use cbvnet::{Budget, Certificate, Measure, Notation};
///
/// let budget = Budget::default();
/// let measure = Measure::of(&"(λx.x x) (λx.x)".parse()?, &budget)?.unwrap();
/// let json = measure.to_json(Notation::Unicode);
/// assert_eq!(Certificate::read(&json)?[0].verify(&budget)?.total, 2);
/// let forged = json.replace(r#""total":2"#, r#""total":1"#);
/// assert!(Certificate::read(&forged)?[0].verify(&budget).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Certificate<'a>(&'a RawValue);

/// What a [`Certificate`] proves.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Confirmed {
    /// The term that it is about, which has a normal form. See [`Measure::counted`].
    pub term: Term,
    /// The applications plus the costs.
    pub total: u64,
    /// Whether no other points cost less. By value that is known if the term is closed, and by name
    /// if the points type no argument of the head normal form. Otherwise `total` is an upper bound
    /// on m plus the `⊗` that are left.
    pub is_exact: bool,
    /// The m steps, if it is exact. By value they are the `total`.
    pub m: Option<u64>,
    /// The translation that it is about.
    pub translation: Translation,
}

impl Certificate<'_> {
    /// The JSON values in a text, one after the other.
    pub fn read(text: &str) -> Result<Vec<Certificate<'_>>, VerifyError> {
        let values = serde_json::Deserializer::from_str(text).into_iter();
        let read: Result<_, _> = values.map(|value| value.map(Certificate)).collect();
        read.map_err(|error: serde_json::Error| VerifyError::NotJson(error.to_string()))
    }

    /// Derives each part's point, composes their instances, and redoes the sums. It fires no cut.
    pub fn verify(&self, budget: &Budget) -> Result<Confirmed, VerifyError> {
        let claim = self.claim()?;
        let term = read_term(&claim.input).map_err(|error| error.about("`input`"))?;
        let translation = claim.translation()?;
        let parts = Parts::of(&term, translation, budget).map_err(|error| match error {
            MeasureError::Limit(limit) => VerifyError::Limit(limit),
            MeasureError::PartWithCut(_) => VerifyError::rejected(error),
        })?;
        let (indices, substitution) = (claim.indices(&parts)?, claim.substitution(translation)?);
        let (mut used, mut instances) = (FxHashSet::default(), Vec::new());
        let mut sizes = 0;
        for ((claimed, index), number) in claim.parts.iter().zip(indices).zip(1..) {
            let point = claimed
                .point(&parts.list[index].0, translation, &substitution, &mut used, budget)
                .map_err(|error| error.about(&format!("part {number}")))?;
            sizes += point.size();
            instances.push((index, point.instance(&|x| substitution[x].clone(), budget)?));
        }
        agree(
            "the number of variables in `substitution`",
            substitution.len() as u64,
            used.len() as u64,
        )?;
        let whole = compose(&parts, &instances)?;

        agree("`applications`", claim.applications, parts.applications())?;
        let costs: u64 = claim.parts.iter().map(|part| part.cost).sum();
        agree("`total`", claim.total, claim.applications + costs)?;
        agree("`tensors_left`", claim.tensors_left, whole.cost())?;
        agree("`m` + `tensors_left`", claim.m.saturating_add(claim.tensors_left), claim.total)?;
        let is_exact = match translation {
            Translation::ByValue => term.free_variables().is_empty(),
            Translation::ByName => {
                let lacking = || VerifyError::rejected("`krivine` is missing");
                agree("`krivine`", claim.krivine.ok_or_else(lacking)?, claim.applications + sizes)?;
                is_least_by_name(&whole, substitution.values())
            }
        };
        let m = is_exact.then_some(claim.m);
        Ok(Confirmed { term: parts.term, total: claim.total, is_exact, m, translation })
    }

    fn claim(&self) -> Result<Claim, VerifyError> {
        #[derive(Deserialize)]
        struct Heading {
            status: String,
        }
        let unfit = |error| VerifyError::rejected(format!("this is not a measure: {error}"));
        let Heading { status } = serde_json::from_str(self.0.get()).map_err(unfit)?;
        if status != "measured" {
            return Err(VerifyError::rejected(
                "its `status` is not `measured`: there is nothing to confirm",
            ));
        }
        serde_json::from_str(self.0.get()).map_err(unfit)
    }
}

impl Claim {
    fn translation(&self) -> Result<Translation, VerifyError> {
        let known =
            self.translation.as_deref().map_or(Some(Translation::ByValue), Translation::from_key);
        known.ok_or_else(|| VerifyError::rejected("its `translation` is neither `cbv` nor `cbn`"))
    }

    /// The part that each point is of.
    fn indices(&self, parts: &Parts) -> Result<Vec<usize>, VerifyError> {
        if parts.translation == Translation::ByValue {
            agree("the number of `parts`", self.parts.len() as u64, parts.list.len() as u64)?;
            return Ok((0..parts.list.len()).collect());
        }
        let index = |(claimed, number): (&PartClaim, usize)| {
            claimed.part.filter(|&index| index < parts.list.len()).ok_or_else(|| {
                let last = parts.applications();
                VerifyError::rejected(format!("part {number}: its `part` is not from 0 to {last}"))
            })
        };
        let indices: Vec<usize> =
            self.parts.iter().zip(1..).map(index).collect::<Result<_, _>>()?;
        let of_head = indices.iter().filter(|&&index| index == 0).count();
        agree("the number of points of the head", of_head as u64, 1)?;
        Ok(indices)
    }

    fn substitution(
        &self,
        translation: Translation,
    ) -> Result<FxHashMap<Variable, Type>, VerifyError> {
        let mut types = FxHashMap::default();
        for (name, text) in &self.types {
            let read =
                |text| Parser::new(text, translation, Words::Types(&types)).last_definition();
            let ty = read_type(name, text, read)?;
            types.insert(name.clone(), ty);
        }
        let entry = |(name, text): (&String, &Value)| {
            let read = |text| Parser::new(text, translation, Words::Types(&types)).last_type();
            Ok((read_variable(name)?, read_type(name, text, read)?))
        };
        self.substitution.iter().map(entry).collect()
    }
}

impl PartClaim {
    /// Confirms the point and its cost, and that the substitution covers it.
    fn point(
        &self,
        part: &Term,
        translation: Translation,
        substitution: &FxHashMap<Variable, Type>,
        used: &mut FxHashSet<Variable>,
        budget: &Budget,
    ) -> Result<Point, VerifyError> {
        if read_term(&self.term)? != *part {
            return Err(VerifyError::rejected("its `term` is not that part of the input"));
        }
        let mut axioms = Vec::new();
        for name in &self.axioms {
            let variable = read_variable(name)?;
            if !substitution.contains_key(&variable) {
                return Err(VerifyError::rejected(format!("`substitution` lacks `{name}`")));
            }
            if !used.insert(variable.clone()) {
                return Err(VerifyError::rejected(format!("`{name}` is on two axioms")));
            }
            axioms.push(variable);
        }
        let point = derive(part, translation, &self.copies, &axioms, budget)?;
        let claimed =
            GenericPoint::read(&self.point, translation).map_err(VerifyError::rejected)?;
        if claimed.0 != point {
            return Err(VerifyError::rejected(
                "its `point` is not the one that its `copies` derive",
            ));
        }
        agree("its `cost`", self.cost, point.cost())?;
        Ok(point)
    }
}

fn agree(what: &str, claimed: u64, found: u64) -> Result<(), VerifyError> {
    if claimed != found {
        return Err(VerifyError::rejected(format!("{what} is {claimed}, and should be {found}")));
    }
    Ok(())
}

fn read_term(text: &str) -> Result<Term, VerifyError> {
    text.parse().map_err(VerifyError::rejected)
}

fn read_variable(name: &str) -> Result<Variable, VerifyError> {
    let variable = Name::new(name).and_then(Variable::new);
    variable.ok_or_else(|| VerifyError::rejected(format!("{name:?} is not a type variable")))
}

fn read_type<'t>(
    name: &str,
    text: &'t Value,
    read: impl FnOnce(&'t str) -> Result<Type, Diagnostic>,
) -> Result<Type, VerifyError> {
    let ty = match text.as_str() {
        Some(text) => read(text).map_err(VerifyError::rejected),
        None => Err(VerifyError::rejected("it is not a string")),
    };
    ty.map_err(|error| error.about(&format!("the type of {name:?}")))
}
