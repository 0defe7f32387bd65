//! Dragging and zooming the figure.

use mildly::internal::output::draw::{Camera, CameraMode, Figure};

use crate::state::State;

const MAX_SCALE: f64 = 4.0;

impl State {
    /// Where the camera is, which during a drag is ahead of the figure.
    pub fn camera(&self) -> Option<Camera> {
        if let CameraMode::Hold(camera) = self.view.viewpoint.camera_mode
            && self.figure().is_none_or(|figure| figure.is_zoomable)
        {
            Some(camera)
        } else {
            self.figure().map(|figure| figure.camera)
        }
    }

    /// Keeps the zoom that the user has chosen, but lets the camera pan to what matters.
    pub(super) fn follow(&mut self) {
        if let (CameraMode::Hold(_) | CameraMode::Follow(_), Some(camera)) =
            (self.view.viewpoint.camera_mode, self.camera())
        {
            self.view.viewpoint.camera_mode = CameraMode::Follow(camera);
        }
    }

    pub(super) fn drag(&mut self, right: f64, down: f64) {
        self.steer(|camera, _| camera.dragged(right, down));
    }

    pub(super) fn zoom(&mut self, factor: f64, x: f64, y: f64) {
        self.steer(|camera, figure| {
            let scale = (camera.scale * factor).max(figure.fit_scale / 2.0).min(MAX_SCALE);
            camera.zoomed(scale / camera.scale, x, y)
        });
    }

    fn steer(&mut self, change: impl FnOnce(Camera, &Figure) -> Camera) {
        if let (Some(camera), Some(figure)) = (self.camera(), self.figure().filter(|figure| figure.is_zoomable)) {
            self.view.viewpoint.camera_mode = CameraMode::Hold(change(camera, figure));
        }
    }
}
