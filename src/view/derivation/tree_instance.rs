//! How a derived tree is put together from elementary trees.

use serde::{Deserialize, Serialize};

use crate::base::text::clip;
use crate::prose;
use crate::view::{Fragment, Prose, Tree};

/// A node of one use of an elementary tree.
#[derive(Clone, Debug, PartialEq)]
pub struct Origin {
    /// An index into [`Tree::instances`].
    pub instance: usize,
    /// Its Gorn address.
    pub address: String,
}

/// One use of an elementary tree: a node of the derivation tree.
#[derive(Clone, Debug, PartialEq)]
pub struct TreeInstance {
    pub name: String,
    pub line: u32,
    /// Where it goes in. The first has no host.
    pub host: Option<Origin>,
    /// The nodes of the derived tree that its root and its foot have become.
    pub root: usize,
    pub foot: Option<usize>,
}

impl TreeInstance {
    pub fn operation(&self) -> &'static str {
        match (&self.host, self.foot) {
            (None, _) => "start",
            (_, None) => "substitution",
            (_, Some(_)) => "adjunction",
        }
    }
}

/// How far a replay has come.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Replay {
    /// How many substitutions and adjunctions are done, and how many there are.
    pub done: u32,
    pub total: u32,
    pub title: String,
    pub text: Prose,
}

impl Tree {
    /// `grow #2`: a use of a tree by its number, since one tree can be used many times.
    pub fn instance_name(&self, instance: usize) -> String {
        format!("{} #{}", clip(&self.instances[instance].name), instance + 1)
    }

    /// For each tree instance, those that go into it.
    pub fn attached_instances(&self) -> Vec<Vec<usize>> {
        let mut attached_instances = vec![Vec::new(); self.instances.len()];
        for (index, instance) in self.instances.iter().enumerate() {
            if let Some(host) = &instance.host {
                attached_instances[host.instance].push(index);
            }
        }
        attached_instances
    }

    /// The derived tree as it is when the tree instances up to `last` are in: each node of it, with its parent among those.
    ///
    /// The nodes of a later auxiliary tree are skipped, which lifts what hangs under its foot back up. Of a later
    /// initial tree, the root stands for the site.
    pub fn after_instance(&self, last: usize) -> Vec<(usize, Option<usize>)> {
        let is_awaited = |instance: &&TreeInstance| {
            instance.foot.is_none() && instance.host.as_ref().is_some_and(|host| host.instance <= last)
        };
        let mut is_shown: Vec<bool> =
            self.nodes.iter().map(|node| node.origin.as_ref().is_some_and(|own| own.instance <= last)).collect();
        for instance in self.instances.iter().skip(last + 1).filter(is_awaited) {
            is_shown[instance.root] = true;
        }
        let mut shown = Vec::new();
        let mut parents = vec![None; self.nodes.len()];
        for (index, node) in self.nodes.iter().enumerate() {
            let parent = if is_shown[index] { Some(shown.len()) } else { parents[index] };
            if is_shown[index] {
                shown.push((index, parents[index]));
            }
            for &child in &node.children {
                parents[child] = parent;
            }
        }
        shown
    }

    pub fn replay(&self, done: u32) -> Replay {
        let total = self.instances.len() as u32 - 1;
        let done = done.min(total);
        let code = |instance| Fragment::code(self.instance_name(instance));
        let own = code(done as usize);
        let instance = &self.instances[done as usize];
        let label = Fragment::code(clip(&self.nodes[instance.root].label));
        let (title, mut text) = match (&instance.host, instance.foot) {
            (None, _) => (
                "Start",
                prose!(
                    "A derivation starts with an initial tree, which is one without a foot `*`. Here that is {}. Other trees then go into it.",
                    own
                ),
            ),
            (Some(host), None) => (
                "Substitute",
                prose!(
                    "The site {} at address {} of {} is replaced by the initial tree {}.",
                    Fragment::code(format!("{}↓", clip(&self.nodes[instance.root].label))),
                    Fragment::code(clip(&host.address)),
                    code(host.instance),
                    own
                ),
            ),
            (Some(host), Some(_)) => (
                "Adjoin",
                prose!(
                    "A tree with a foot can adjoin at a node that has its label. The subtree at {}, address {} of {}, is cut \
                     out, and {} takes its place. The subtree, outlined here, then hangs at that tree's foot `*`. So the new \
                     tree's words go before and after whatever the subtree has.",
                    label,
                    Fragment::code(clip(&host.address)),
                    code(host.instance),
                    own
                ),
            ),
        };
        text.extend(prose!(if done == total {
            " The tree is complete."
        } else if done == 0 {
            " Press Play, or the right arrow key."
        } else {
            ""
        }));
        Replay { done, total, title: title.into(), text }
    }

    /// Where a node of the derived tree comes from.
    pub fn describe_origin(&self, node: usize) -> Option<Prose> {
        let Origin { instance, address } = self.nodes[node].origin.as_ref()?;
        let code = |instance| Fragment::code(self.instance_name(instance));
        let mut text = prose!("It is the node at address {} of {}.", Fragment::code(clip(address)), code(*instance));
        if let Some(host) = &self.instances[*instance].host {
            let verb =
                Fragment::text(if self.instances[*instance].foot.is_some() { "adjoined" } else { "substituted" });
            text.extend(prose!(
                " That tree is {} at address {} of {}.",
                verb,
                Fragment::code(clip(&host.address)),
                code(host.instance)
            ));
        }
        if let Some(above) = self.instances.iter().position(|other| other.foot == Some(node)) {
            text.extend(prose!(" {} has adjoined at this node, which now stands at its foot.", code(above)));
        }
        Some(text)
    }
}
