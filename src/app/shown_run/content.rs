//! What each tab shows in the middle of the page.

use super::{ShownRun, rank};
use crate::app::{Content, Viewpoint};
use crate::base::deduce::{Span, StepId};
use crate::output::draw::chart::{self, Pyramid};
use crate::output::draw::derivation::forest::ForestLayout;
use crate::view::{ForestView, HandLinking, Outcome, plain};

impl ShownRun {
    pub fn chart(&mut self, viewpoint: &Viewpoint) -> Content {
        let Some(size) = viewpoint.size else { return Content::Nothing(String::new()) };
        let query = self.query(viewpoint);
        let steps = self.run.trace().step_count();
        let pyramid = self.pyramid.get(steps, |_| Pyramid::new(&self.run.chart_shape()));
        let selected = query.selected_span.or(query.selected_entry.map(|entry| self.run.trace().cell_of(entry).span));
        let of_step = self.run.marks(query).into_iter().map(|mark| mark.cell);
        let impossible = self.run.dead_end().filter(|_| query.step == steps).map(|end| end.words_read + 1);
        let after_the_end = impossible.filter(|&end| end <= self.run.row().width()).map(|end| Span::new(end, end));
        let spans: Vec<Span> = match selected.filter(|_| viewpoint.follows_selection) {
            Some(selected) => vec![selected],
            None => of_step.chain(after_the_end).collect(),
        };
        let last =
            StepId::numbered(query.step).map(|step| self.run.trace().cell_of(self.run.trace().result(step)).span);
        let spans = if spans.is_empty() { Vec::from_iter(last) } else { spans };
        let camera = pyramid.camera(viewpoint.camera_mode, viewpoint.prefers_close_up, &spans, size);
        let view = self.run.chart_view(query, &pyramid.window(camera, size));
        let mut figure = chart::draw(pyramid, &view, camera, size);
        if let Some(end) = self.run.dead_end().filter(|_| view.impossible_word.is_some()) {
            figure.caption = Some(plain(&end.explain(self.run.sentence())));
        } else if viewpoint.useful_only {
            figure.caption = match self.run.outcome() {
                Outcome::Accepted => figure.caption,
                Outcome::Rejected => Some("No entry is useful, since the sentence has no derivation.".into()),
                Outcome::Running | Outcome::Stopped => {
                    Some("Which entries are useful is known only of a full chart.".into())
                }
            };
        }
        Content::Figure(figure)
    }

    pub fn table(&mut self, viewpoint: &Viewpoint) -> Content {
        let current = self.step_number(viewpoint);
        Content::Table(self.search.table(&self.run, &viewpoint.query, viewpoint.page, current))
    }

    pub fn derivation(&mut self, viewpoint: &Viewpoint) -> Content {
        let selected = self.selected_node(viewpoint);
        match (self.shown(viewpoint), viewpoint.size) {
            (Ok(derivation), Some(size)) => Content::Figure(derivation.draw(viewpoint, selected, size)),
            (Ok(_), None) => Content::Nothing(String::new()),
            (Err(reason), _) => Content::Nothing(reason),
        }
    }

    pub fn hand_linking(&mut self, viewpoint: &Viewpoint) -> Content {
        let show = |hand_linking: HandLinking| Content::HandLinking(hand_linking.into());
        self.hand_linking
            .get(viewpoint.drawn.clone(), |drawn| self.run.judge(drawn).map_or_else(Content::Nothing, show))
            .clone()
    }

    pub fn forest_grammar(&mut self) -> Content {
        let write = || match self.run.forest_grammar() {
            Ok((text, first)) => Content::Text(text.into(), Some(first.unwrap_or_default())),
            Err(reason) => Content::Nothing(reason.to_string()),
        };
        self.forest_grammar.get_or_insert_with(write).clone()
    }

    pub fn forest(&mut self, viewpoint: &Viewpoint) -> Content {
        let entry = self.selected_entry(viewpoint);
        let node = self.selected_node(viewpoint);
        let tree = self
            .shown(viewpoint)
            .ok()
            .map(|tree| (tree.aspect(), viewpoint.side_size.map(|size| tree.draw_aside(node, size))));
        let (tree_aspect, tree) = tree.unwrap_or((1.0, None));
        let key = (rank(&viewpoint.derivation_rank), viewpoint.levels, viewpoint.opened.clone());
        let forest = self.forest.get(key, |(rank, levels, opened)| {
            let taken = self.run.steps_of(rank)?;
            let view = self.run.forest_view(*levels, opened, &taken).ok_or_else(String::new)?;
            Ok((ForestLayout::new(view), taken))
        });
        let (layout, size) = match (forest, viewpoint.size) {
            (Ok((layout, _)), Some(size)) => (layout, size),
            (Ok(_), None) => return Content::Nothing(String::new()),
            (Err(reason), _) => return Content::Nothing(reason.clone()),
        };
        let ForestView { levels, has_closed, is_full, .. } = layout.view;
        let is_wide = *self.is_forest_wide.get_or_insert(layout.aspect() * tree_aspect > 1.0);
        Content::Forest {
            forest: layout.draw(entry, viewpoint.camera_mode, size),
            tree,
            levels,
            has_closed: has_closed && !is_full,
            is_wide,
        }
    }
}
