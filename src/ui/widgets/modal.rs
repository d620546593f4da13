//! The frame of a dialog.

use super::{button, on_the_right};
use crate::tr;
use egui::{Context, Id, Modal, ScrollArea, Ui};

pub const WIDTH: f32 = 700.0;

/// `id` tells it from the others in any language. Returns whether the user has closed it.
pub fn show(context: &Context, id: &str, title: &str, contents: impl FnOnce(&mut Ui)) -> bool {
    let frame = egui::Frame::window(&context.global_style()).inner_margin(18);
    let response = Modal::new(Id::unique(id)).frame(frame).show(context, |ui| {
        ui.set_width(WIDTH.min(context.content_rect().width() - 60.0));
        ui.horizontal(|ui| {
            ui.heading(title);
            on_the_right(ui, |ui| {
                if button(ui, tr!("dialog-close"), tr!("dialog-close-tip")).clicked() {
                    ui.close();
                }
            });
        });
        ui.add_space(4.0);
        let height = context.content_rect().height() - 140.0;
        ScrollArea::both().max_height(height).min_scrolled_height(height).show(ui, contents);
    });
    response.should_close()
}
