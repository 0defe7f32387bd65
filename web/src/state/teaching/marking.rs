//! Grammars that are compared with a reference: a student's own in an exercise, or those of a class.

use std::rc::Rc;

use mildly::internal::app::lesson::{DEFAULT_LENGTH, Reference, Task};
use mildly::internal::app::session::{Homework, Mark};
use mildly::internal::view::Order;

use crate::state::State;

#[derive(Clone)]
pub struct HandedIn {
    pub name: String,
    /// Or why the file cannot be read.
    pub text: Result<String, String>,
}

pub struct Class {
    pub reference_name: String,
    pub files: Vec<HandedIn>,
}

#[derive(Clone)]
pub struct Marking {
    pub number: u32,
    pub homework: Rc<Homework>,
    /// `None` in an exercise.
    pub class: Option<Rc<Class>>,
    /// For the first few grammars.
    pub marks: Rc<Vec<Mark>>,
}

impl Marking {
    /// `None` until its turn has come.
    pub fn mark(&self, index: usize) -> Option<Mark> {
        let refusal = self.class.as_ref().and_then(|class| class.files[index].text.clone().err());
        refusal.map(Err).or_else(|| self.marks.get(index).cloned())
    }

    pub fn is_over(&self) -> bool {
        let is_final = |mark: &Mark| mark.as_ref().map_or(true, |own| own.is_over);
        self.marks.len() == self.homework.grammars.len() && self.marks.iter().all(is_final)
    }
}

impl State {
    fn begin_marking(&mut self, homework: Homework, class: Option<Rc<Class>>) {
        let number = self.next_request();
        self.teaching.marking = Some(Marking { number, homework: homework.into(), class, marks: Rc::default() });
    }

    pub(super) fn check_grammar(&mut self) {
        if let Some(Task::Grammar(reference)) = self.teaching.open_lesson.as_ref().and_then(|own| own.page().task()) {
            let homework =
                Homework { reference: reference.clone(), grammars: vec![self.document.input.grammar.clone()] };
            self.begin_marking(homework, None);
        }
    }

    /// If the grammar has been checked as it now stands: its mark, once there is one.
    pub fn own_mark(&self) -> Option<Option<Mark>> {
        let is_own = |own: &&Marking| own.class.is_none() && own.homework.grammars[0] == self.document.input.grammar;
        self.teaching.marking.as_ref().filter(is_own).map(|marking| marking.mark(0))
    }

    pub fn class(&self) -> Option<(&Marking, &Class)> {
        let marking = self.teaching.marking.as_ref()?;
        Some((marking, marking.class.as_ref()?))
    }

    /// The open grammar is the reference, unless it is a student's from the table.
    pub(super) fn mark_class(&mut self, mut files: Vec<HandedIn>) {
        let grammar = self.document.input.grammar.clone();
        let (reference, reference_name) = match self.class() {
            Some((marking, class)) if marking.homework.grammars.contains(&grammar) => {
                (marking.homework.reference.clone(), class.reference_name.clone())
            }
            _ if self.document.grammar.kind.is_none() => {
                let why = "No file was marked. They are compared with the open grammar, and that reference has errors.";
                return self.window.notice = Some(why.into());
            }
            _ => (Reference { grammar, up_to: DEFAULT_LENGTH, formalism: None }, self.document.file_name.to_string()),
        };
        files.order_by(|one, other| one.name.cmp(&other.name));
        let grammars = files.iter().map(|file| file.text.clone().unwrap_or_default()).collect();
        self.teaching.open_lesson = None;
        self.window.is_first_visit = false;
        self.begin_marking(Homework { reference, grammars }, Some(Rc::new(Class { reference_name, files })));
    }

    pub(super) fn mark_up_to(&mut self, up_to: u32) {
        if let Some(Marking { homework, class, .. }) = self.teaching.marking.take() {
            let mut homework = Rc::unwrap_or_clone(homework);
            homework.reference.up_to = up_to;
            self.begin_marking(homework, class);
        }
    }

    pub(in crate::state) fn on_marks(&mut self, number: u32, marks: Vec<Mark>) {
        if let Some(marking) = self.teaching.marking.as_mut().filter(|marking| marking.number == number) {
            marking.marks = marks.into();
        }
    }
}
