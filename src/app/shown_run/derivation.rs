//! One derivation, with the layouts of it that have been asked for.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::memo::Memo;
use crate::app::{Tab, Viewpoint};
use crate::output::draw::derivation::Screen;
use crate::output::draw::derivation::ccg_lines::CcgLinesLayout;
use crate::output::draw::derivation::net::NetLayout;
use crate::output::draw::derivation::sequents::SequentLayout;
use crate::output::draw::derivation::tag_trees::{ReplayState, TagTreesLayout};
use crate::output::draw::derivation::tree::TreeLayout;
use crate::output::draw::{CameraMode, Figure, Size};
use crate::view::{Growth, Net, Notation, Tree};

/// Each for the screen that it was last asked for.
#[derive(Default)]
struct Fitted {
    tree: Memo<Screen, TreeLayout>,
    /// With or without meanings.
    ccg_lines: Memo<(Screen, bool), CcgLinesLayout>,
    tag_trees: Memo<Screen, TagTreesLayout>,
    net: Memo<Screen, NetLayout>,
}

pub struct DerivationLayouts {
    tree: Rc<Tree>,
    fitted: RefCell<Fitted>,
    sequents: OnceCell<SequentLayout>,
    /// As they are shown beside the forest.
    tree_aside: OnceCell<TreeLayout>,
    net_aside: OnceCell<NetLayout>,
}

impl DerivationLayouts {
    pub fn new(tree: Tree) -> DerivationLayouts {
        DerivationLayouts {
            tree: tree.into(),
            fitted: RefCell::default(),
            sequents: OnceCell::new(),
            tree_aside: OnceCell::new(),
            net_aside: OnceCell::new(),
        }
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
                self.sequents.get_or_init(|| SequentLayout::new(tree)).draw(tree, camera_mode, size)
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

    /// As it is shown beside the forest.
    pub fn draw_aside(&self, selected: Option<usize>, size: Size) -> Figure {
        match &self.tree.net {
            Some(net) => self.net_aside(net).draw(net, &Growth::default(), CameraMode::Fit, size),
            None => self.tree_aside().draw_most(selected, size),
        }
    }

    /// That figure's width over its height.
    pub fn aspect(&self) -> f64 {
        let of_net = self.tree.net.as_ref().map(|net| self.net_aside(net).bounds);
        of_net.map_or_else(|| self.tree_aside().aspect(), |bounds| bounds.width() / bounds.height())
    }

    fn tree_aside(&self) -> &TreeLayout {
        self.tree_aside.get_or_init(|| TreeLayout::roomy(&self.tree))
    }

    fn net_aside(&self, net: &Net) -> &NetLayout {
        self.net_aside.get_or_init(|| NetLayout::new(net, true, 1))
    }
}
