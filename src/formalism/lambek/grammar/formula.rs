//! Categories of the product-free calculus. Equal ones have equal numbers.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::base::deduce::Side;
use crate::base::text::Names;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Formula(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shape {
    /// A number in [`Formulas::names`].
    Atom(u32),
    /// It takes its argument on this side.
    Slash { side: Side, result: Formula, argument: Formula },
}

#[derive(Clone, Copy)]
pub struct FormulaInfo {
    pub atoms: u32,
    pub depth: u32,
    /// How deeply arguments are nested in arguments.
    pub order: u32,
}

#[derive(Default)]
pub struct Formulas {
    pub names: Names,
    all: IndexMap<Shape, FormulaInfo, FxBuildHasher>,
    /// Whether the result comes first at a backslash too. This changes only how formulas are read and shown.
    pub is_steedman: bool,
}

impl Formulas {
    pub fn atom(&mut self, name: &str) -> Formula {
        let shape = Shape::Atom(self.names.intern(name));
        Formula(self.all.insert_full(shape, FormulaInfo { atoms: 1, depth: 0, order: 0 }).0 as u32)
    }

    pub fn slash(&mut self, side: Side, result: Formula, argument: Formula) -> Formula {
        let own = self.info(result);
        let taken = self.info(argument);
        let info = FormulaInfo {
            atoms: own.atoms.saturating_add(taken.atoms),
            depth: own.depth.max(taken.depth) + 1,
            order: own.order.max(taken.order + 1),
        };
        Formula(self.all.insert_full(Shape::Slash { side, result, argument }, info).0 as u32)
    }

    /// This store's number for a formula of another.
    pub fn adopt(&mut self, other: &Formulas, formula: Formula) -> Formula {
        match other.shape(formula) {
            Shape::Atom(name) => self.atom(other.names.name(name)),
            Shape::Slash { side, result, argument } => {
                let [result, argument] = [result, argument].map(|part| self.adopt(other, part));
                self.slash(side, result, argument)
            }
        }
    }

    pub fn shape(&self, formula: Formula) -> Shape {
        *self.all.get_index(formula.0 as usize).expect("a formula of this store").0
    }

    pub fn info(&self, formula: Formula) -> FormulaInfo {
        self.all[formula.0 as usize]
    }

    /// With brackets round every part that is no atom.
    pub fn text(&self, formula: Formula) -> String {
        let part = |part: Formula| match self.shape(part) {
            Shape::Atom(_) => self.text(part),
            Shape::Slash { .. } => format!("({})", self.text(part)),
        };
        match self.shape(formula) {
            Shape::Atom(name) => self.names.name(name).into(),
            Shape::Slash { side: Side::Right, result, argument } => format!("{}/{}", part(result), part(argument)),
            Shape::Slash { result, argument, .. } if self.is_steedman => {
                format!("{}\\{}", part(result), part(argument))
            }
            Shape::Slash { result, argument, .. } => format!("{}\\{}", part(argument), part(result)),
        }
    }

    /// F(n) of Fowler 2008, whose order grows with n: F(1) = `((A/A)\A)\A`, and F(n) = `((A/(A/F(n-1)))\A)\A`.
    pub fn fowler(&mut self, n: u32) -> Formula {
        let a = self.atom("A");
        let innermost = if n == 1 {
            a
        } else {
            let smaller = self.fowler(n - 1);
            self.slash(Side::Right, a, smaller)
        };
        [Side::Right, Side::Left, Side::Left]
            .into_iter()
            .fold(innermost, |argument, side| self.slash(side, a, argument))
    }
}
