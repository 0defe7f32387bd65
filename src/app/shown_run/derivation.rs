//! One derivation, with the layouts of it that have been asked for.

use std::cell::RefCell;
use std::rc::Rc;

use super::memo::Memo;
use crate::app::{Tab, Viewpoint};
use crate::output::draw::derivation::ccg_lines::CcgLinesLayout;
use crate::output::draw::derivation::net::NetLayout;
use crate::output::draw::derivation::sequents::SequentLayout;
use crate::output::draw::derivation::tag_trees::{ReplayState, TagTreesLayout};
use crate::output::draw::derivation::tree::TreeLayout;
use crate::output::draw::derivation::{Screen, brackets};
use crate::output::draw::{CameraMode, Figure, Size};
use crate::view::{Growth, Notation, Tree};

/// Each for the screen that it was last asked for.
#[derive(Default)]
struct Fitted {
    tree: Memo<Screen, TreeLayout>,
    /// With or without meanings.
    ccg_lines: Memo<(Screen, bool), CcgLinesLayout>,
    tag_trees: Memo<Screen, TagTreesLayout>,
    net: Memo<Screen, NetLayout>,
    /// The net as it stands beside the forest.
    links: Memo<Screen, NetLayout>,
    sequents: Memo<Screen, SequentLayout>,
}

pub struct DerivationLayouts {
    tree: Rc<Tree>,
    fitted: RefCell<Fitted>,
}

impl DerivationLayouts {
    pub fn new(tree: Tree) -> DerivationLayouts {
        DerivationLayouts { tree: tree.into(), fitted: RefCell::default() }
    }

    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    pub fn draw(&self, viewpoint: &Viewpoint, selected: Option<usize>, growth: &Growth, size: Size) -> Figure {
        let tree = &self.tree;
        let &Viewpoint { tab, camera_mode, least_font, shows_meanings, is_moving, .. } = viewpoint;
        let screen = Screen { size, least_font };
        let mut fitted = self.fitted.borrow_mut();
        match &tree.net {
            Some(_) if tab == Tab::Sequents => {
                fitted.sequents.get(screen, |_| SequentLayout::new(tree, screen)).draw(tree, camera_mode, size)
            }
            Some(net) => {
                fitted.net.get(screen, |_| NetLayout::for_screen(net, screen)).draw(net, growth, camera_mode, size)
            }
            None if !tree.instances.is_empty() => {
                let replay =
                    (tab == Tab::Replay).then_some(ReplayState { last: viewpoint.replayed as usize, is_moving });
                let layout = fitted.tag_trees.get(screen, |_| TagTreesLayout::new(tree, screen));
                layout.draw(tree, replay, selected, growth, camera_mode, size)
            }
            None if tree.notation == Notation::Slashes && tab != Tab::Tree => {
                let layout = fitted
                    .ccg_lines
                    .get((screen, shows_meanings), |_| CcgLinesLayout::new(tree, shows_meanings, screen));
                layout.draw(tree, selected, growth, camera_mode, size)
            }
            None => {
                fitted.tree.get(screen, |_| TreeLayout::new(tree, screen)).draw(selected, growth, camera_mode, size)
            }
        }
    }

    /// As it is shown beside the forest, where it cannot be dragged. A tree that would be too small gives up its nodes.
    pub fn draw_aside(&self, selected: Option<usize>, screen: Screen) -> Figure {
        let mut fitted = self.fitted.borrow_mut();
        let growth = Growth::default();
        if let Some(net) = &self.tree.net {
            let layout = fitted.links.get(screen, |_| NetLayout::links_for_screen(net, screen));
            return layout.draw(net, &growth, CameraMode::Fit, screen.size);
        }
        let layout = fitted.tree.get(screen, |_| TreeLayout::new(&self.tree, screen));
        if layout.is_legible_on(screen) {
            layout.draw(selected, &growth, CameraMode::Fit, screen.size)
        } else {
            brackets::draw(&self.tree, selected, screen)
        }
    }
}
