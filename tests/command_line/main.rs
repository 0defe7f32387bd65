//! The `mildly` command, as scripts see it.

mod commands;
mod exports;
mod homework;
mod stored_files;

use assert_cmd::Command;
use serde_json::Value;

const WCW: &str = "static/examples/wcw.lig";
const TELESCOPE: &str = "static/examples/telescope.ccg";

/// The exit status, standard output and standard error.
fn mildly(arguments: &[&str], input: impl Into<Vec<u8>>) -> (i32, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_mildly")).args(arguments).write_stdin(input).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn objects(output: &str) -> Vec<Value> {
    output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Later releases may add fields, and may reword `text`.
fn keeps(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Object(old), _) => old.iter().all(|(name, own)| {
            new.get(name).is_some_and(|new| ["text", "why"].contains(&name.as_str()) || keeps(own, new))
        }),
        (Value::Array(old), Value::Array(new)) => {
            old.len() == new.len() && old.iter().zip(new).all(|(old, new)| keeps(old, new))
        }
        _ => old == new,
    }
}
