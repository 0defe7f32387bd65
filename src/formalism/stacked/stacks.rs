//! Interned stacks. Equal stacks have equal numbers, and pushing or popping takes constant time.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

pub type StackSymbol = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Stack(u32);

impl Stack {
    pub const EMPTY: Stack = Stack(0);

    /// Its place in a table. A stack comes after all that lie under it.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Layer {
    under: Stack,
    top: StackSymbol,
    height: u32,
}

#[derive(Clone)]
pub struct Stacks(IndexSet<Layer, FxBuildHasher>);

impl Stacks {
    pub fn new() -> Self {
        Stacks([Layer { under: Stack::EMPTY, top: 0, height: 0 }].into_iter().collect())
    }

    pub fn push(&mut self, under: Stack, top: StackSymbol) -> Stack {
        let height = self.height(under) + 1;
        Stack(self.0.insert_full(Layer { under, top, height }).0 as u32)
    }

    pub fn push_all(&mut self, under: Stack, symbols: &[StackSymbol]) -> Stack {
        symbols.iter().fold(under, |stack, &symbol| self.push(stack, symbol))
    }

    /// The stack less its top.
    pub fn pop(&self, stack: Stack) -> Stack {
        self.0[stack.0 as usize].under
    }

    /// The stack less `symbols`, if those are on top of it.
    pub fn pop_all(&self, stack: Stack, symbols: &[StackSymbol]) -> Option<Stack> {
        symbols.iter().try_rfold(stack, |stack, &symbol| {
            (stack != Stack::EMPTY && self.top(stack) == symbol).then(|| self.pop(stack))
        })
    }

    /// The top of a stack that is not empty.
    pub fn top(&self, stack: Stack) -> StackSymbol {
        self.0[stack.0 as usize].top
    }

    pub fn height(&self, stack: Stack) -> u32 {
        self.0[stack.0 as usize].height
    }

    /// The symbols from the top down.
    pub fn spell(&self, stack: Stack) -> impl Iterator<Item = StackSymbol> {
        let layers = std::iter::successors(Some(stack), |&stack| Some(self.pop(stack)));
        layers.take_while(|&stack| stack != Stack::EMPTY).map(|stack| self.top(stack))
    }

    /// The stack with this [`Stack::index`].
    pub fn get(&self, index: usize) -> Option<Stack> {
        (index < self.0.len()).then_some(Stack(index as u32))
    }

    pub fn bytes(&self) -> u64 {
        // The set keeps a hash and an index beside each layer.
        self.0.capacity() as u64 * (size_of::<Layer>() + 2 * size_of::<usize>()) as u64
    }
}
