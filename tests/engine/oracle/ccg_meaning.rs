//! The meanings of a CCG's derivations, by evaluation: a λ-term is a Rust closure.

use std::rc::Rc;

#[derive(Clone)]
pub enum Value {
    Stuck(String, Vec<Value>),
    Function(Rc<dyn Fn(Value) -> Value>),
}

pub fn function(body: impl Fn(Value) -> Value + 'static) -> Value {
    Value::Function(Rc::new(body))
}

impl Value {
    pub fn on(&self, argument: Value) -> Value {
        match self {
            Value::Stuck(head, arguments) => Value::Stuck(head.clone(), [arguments.clone(), vec![argument]].concat()),
            Value::Function(body) => body(argument),
        }
    }

    /// Variables are named by their depth, so equal meanings have equal texts.
    pub fn text(&self, depth: usize) -> String {
        match self {
            Value::Stuck(head, arguments) => {
                arguments.iter().fold(head.clone(), |text, own| format!("{text}({})", own.text(depth)))
            }
            Value::Function(body) => format!("λ{}", body(Value::Stuck(depth.to_string(), Vec::new())).text(depth + 1)),
        }
    }
}

fn compose(f: Value, g: Value, degree: usize) -> Value {
    if degree == 0 { f.on(g) } else { function(move |z| compose(f.clone(), g.on(z), degree - 1)) }
}

fn conjoin(c: Value, left: Value, right: Value, arity: usize) -> Value {
    if arity == 0 {
        c.on(left).on(right)
    } else {
        function(move |x| conjoin(c.clone(), left.on(x.clone()), right.on(x), arity - 1))
    }
}

pub fn mean(rule: &str, mut values: Vec<Value>, arity: usize) -> Value {
    if rule.starts_with('<') {
        values.reverse();
    }
    let f = values[0].clone();
    let g = values[values.len() - 1].clone();
    match &rule[1..] {
        _ if rule == "conj" => conjoin(values[1].clone(), f, g, arity),
        "T" => function(move |p| p.on(f.clone())),
        "S" | "Sx" => function(move |z| f.on(z.clone()).on(g.on(z))),
        "" => compose(f, g, 0),
        rest => compose(f, g, rest[1..].parse().unwrap_or(1)),
    }
}
