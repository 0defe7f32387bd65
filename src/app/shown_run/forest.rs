//! The view Forest: as many levels as can be read, and beside them the derivation that is chosen.

use super::{ShownRun, rank};
use crate::app::{Content, Viewpoint};
use crate::output::draw::derivation::forest::ForestLayout;
use crate::output::draw::derivation::{Screen, brackets};
use crate::view::{ForestView, Form, Outcome};

/// The derivation of a sentence that is wider than this goes under the forest, and not beside it.
const MAX_WIDTH_BESIDE: f64 = 190.0;

impl ShownRun {
    pub fn forest(&mut self, viewpoint: &Viewpoint) -> Content {
        let Some(size) = viewpoint.size else { return Content::Nothing(String::new()) };
        let least_font = viewpoint.least_font;
        self.show_weights(viewpoint);
        let entry = self.selected_entry(viewpoint);
        let node = self.selected_node(viewpoint);
        let tree = viewpoint
            .side_size
            .filter(|_| self.run.outcome() == Outcome::Accepted)
            .and_then(|size| Some(self.shown(viewpoint).ok()?.draw_aside(node, Screen { size, least_font })));
        let is_wide = self.run.form() == Form::Net || brackets::width_of(self.run.sentence()) > MAX_WIDTH_BESIDE;

        let levels = self.open_levels(viewpoint);
        let key = (rank(&viewpoint.derivation_rank), levels, viewpoint.opened.clone(), Screen { size, least_font });
        let forest = self.forest.get(key, |(rank, levels, opened, screen)| {
            let taken = self.run.steps_of(rank)?;
            let view = self.run.forest_view(*levels, opened, &taken).ok_or_else(String::new)?;
            Ok((ForestLayout::new(&view, *screen), taken))
        });
        match forest {
            Ok((layout, _)) => {
                let ForestView { levels, has_closed, is_full, .. } = layout.view;
                let forest = layout.draw(entry, viewpoint.camera_mode, size);
                Content::Forest { forest, tree, levels, has_closed: has_closed && !is_full, is_wide }
            }
            Err(reason) => Content::Nothing(reason.clone()),
        }
    }

    /// Those that are asked for, or else those that the screen can show. Choosing another derivation changes nothing here.
    pub(super) fn open_levels(&mut self, viewpoint: &Viewpoint) -> Option<u32> {
        let least_font = viewpoint.least_font;
        let Some(size) = viewpoint.size.filter(|_| viewpoint.levels.is_none() && least_font > 0.0) else {
            return viewpoint.levels;
        };
        *self.fitting_levels.get(Screen { size, least_font }, |&screen| {
            let taken = self.run.steps_of(&rank(&viewpoint.derivation_rank)).ok()?;
            self.run.levels_that(|view| ForestLayout::new(view, screen).is_legible_on(screen), &taken)
        })
    }
}
