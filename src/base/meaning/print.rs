//! Writes a term as the reader reads it. Terms share their parts, so a small one can have a huge text.

use super::term::{Node, Operator, Term, Terms};

#[derive(Clone, Copy)]
enum Task {
    Term(Term),
    /// In brackets if it begins with a binder or a sign, whose reach would be unclear.
    Operand(Term),
    Text(&'static str),
    /// A λ just inside another.
    NextVariable(Term),
    /// Leaves the scope of the innermost variable.
    Unbind,
}

impl Terms {
    /// The text of a closed term, cut off after about `max_bytes`.
    pub fn print(&self, term: Term, max_bytes: usize) -> String {
        let mut printer =
            Printer { terms: self, text: String::new(), scope: Vec::new(), tasks: vec![Task::Term(term)] };
        while let Some(task) = printer.tasks.pop() {
            printer.run(task);
            if let Some(end) = (max_bytes..printer.text.len()).find(|&end| printer.text.is_char_boundary(end)) {
                return format!("{}…", &printer.text[..end]);
            }
        }
        printer.text
    }
}

struct Printer<'a> {
    terms: &'a Terms,
    text: String,
    /// The names of the variables that are bound here, the innermost last.
    scope: Vec<String>,
    tasks: Vec<Task>,
}

impl Printer<'_> {
    fn then<const N: usize>(&mut self, tasks: [Task; N]) {
        self.tasks.extend(tasks.into_iter().rev());
    }

    fn run(&mut self, task: Task) {
        match task {
            Task::Text(text) => self.text.push_str(text),
            Task::NextVariable(lambda) => self.binder(" ", lambda),
            Task::Unbind => drop(self.scope.pop()),
            Task::Operand(term) if self.has_prefix(term) => {
                self.then([Task::Text("("), Task::Term(term), Task::Text(")")]);
            }
            Task::Operand(term) | Task::Term(term) => self.term(term),
        }
    }

    fn has_prefix(&self, term: Term) -> bool {
        match self.terms.node(term) {
            Node::Apply(function, _) => {
                matches!(self.terms.node(function), Node::Operator(Operator::Not | Operator::Quantifier(_)))
            }
            node => matches!(node, Node::Lambda(..)),
        }
    }

    fn is_negation(&self, term: Term) -> bool {
        matches!(self.terms.node(term), Node::Apply(sign, _) if self.terms.node(sign) == Node::Operator(Operator::Not))
    }

    fn infix(&self, term: Term) -> Option<(Term, &'static str, Term)> {
        let Node::Apply(half, right) = self.terms.node(term) else { return None };
        let Node::Apply(operator, left) = self.terms.node(half) else { return None };
        let Node::Operator(Operator::Infix(sign)) = self.terms.node(operator) else { return None };
        Some((left, sign, right))
    }

    fn term(&mut self, term: Term) {
        if let Some((left, sign, right)) = self.infix(term) {
            let open = Task::Text("(");
            let space = Task::Text(" ");
            let close = Task::Text(")");
            // Negation binds more tightly than any of these.
            let [left, right] =
                [left, right].map(|side| if self.is_negation(side) { Task::Term(side) } else { Task::Operand(side) });
            return self.then([open, left, space, Task::Text(sign), space, right, close]);
        }
        match self.terms.node(term) {
            Node::Constant(name) => self.text.push_str(self.terms.constants.name(name)),
            Node::Variable(index) => self.text.push_str(&self.scope[self.scope.len() - 1 - index as usize]),
            Node::Operator(Operator::Not) => self.text.push('-'),
            Node::Operator(Operator::Infix(name) | Operator::Quantifier(name)) => self.text.push_str(name),
            Node::Lambda(..) => self.binder("λ", term),
            Node::Apply(function, argument) => match self.terms.node(function) {
                Node::Operator(Operator::Not) => self.then([Task::Text("-"), Task::Operand(argument)]),
                Node::Operator(Operator::Quantifier(name)) => self.binder(&format!("{name} "), argument),
                _ => self.call(function, argument),
            },
        }
    }

    /// `f(a,b)` for `f` applied to `a`, and that to `b`.
    fn call(&mut self, mut function: Term, last: Term) {
        self.then([Task::Term(last), Task::Text(")")]);
        while let Node::Apply(inner, argument) = self.terms.node(function)
            && !self.has_prefix(function)
            && self.infix(function).is_none()
        {
            self.then([Task::Term(argument), Task::Text(",")]);
            function = inner;
        }
        self.then([Task::Operand(function), Task::Text("(")]);
    }

    fn binder(&mut self, sign: &str, lambda: Term) {
        let Node::Lambda(name, body) = self.terms.node(lambda) else { unreachable!("a quantifier has a λ") };
        let wish = name.map_or("x", |name| self.terms.variables.name(name));
        let is_free = |name: &String| !self.scope.contains(name) && !self.terms.constants.contains(name);
        let used = self.scope.iter().filter(|name| name.starts_with(wish)).count().max(1);
        let mut names = std::iter::once(wish.to_owned()).chain((used..).map(|number| format!("{wish}{number}")));
        let name = names.find(is_free).unwrap_or_default();
        self.text += &format!("{sign}{name}");
        self.scope.push(name);
        // `λx.λy.` is written `λx y.`
        match self.terms.node(body) {
            Node::Lambda(..) if matches!(sign, "λ" | " ") => self.then([Task::NextVariable(body), Task::Unbind]),
            _ => self.then([Task::Text("."), Task::Term(body), Task::Unbind]),
        }
    }
}
