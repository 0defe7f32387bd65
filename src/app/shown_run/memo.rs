//! The last result of some slow work, with what it was made for.

pub struct Memo<Key, Value>(Option<(Key, Value)>);

impl<Key, Value> Default for Memo<Key, Value> {
    fn default() -> Self {
        Memo(None)
    }
}

impl<Key: PartialEq, Value> Memo<Key, Value> {
    pub fn get(&mut self, key: Key, make: impl FnOnce(&Key) -> Value) -> &Value {
        self.0.take_if(|(made_for, _)| *made_for != key);
        let make = || {
            let value = make(&key);
            (key, value)
        };
        &self.0.get_or_insert_with(make).1
    }

    pub fn last(&self) -> Option<&Value> {
        self.0.as_ref().map(|(_, value)| value)
    }
}
