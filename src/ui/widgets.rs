//! The controls that every panel shares. Each has a tooltip and a name for screen readers.

pub mod divided;
pub mod icons;
pub mod modal;
mod number;
pub mod row_list;
pub mod scroll_bar;

pub use number::{number, parse_number, parse_whole};

use crate::midi::kind::Family;
use crate::tr;
use crate::ui::theme::{self, BODY, HEADING, RADIUS, SMALL, palette};
use egui::text::{LayoutJob, TextWrapping};
use egui::{
    Align, Align2, Button, Color32, FontId, Layout, Painter, Rect, Response, RichText, Role, Sense, Stroke, StrokeKind,
    Ui, Vec2, WidgetInfo, pos2, vec2,
};
use std::collections::BTreeSet;

/// One line inside `rect`, ending in an ellipsis if it must. Returns where it went.
pub fn put_text(
    painter: &Painter,
    rect: Rect,
    align: Align2,
    text: impl Into<String>,
    font: FontId,
    colour: Color32,
) -> Rect {
    let mut job = LayoutJob::simple_singleline(text.into(), font, colour);
    job.wrap = TextWrapping::truncate_at_width(rect.width().max(0.0));
    let galley = painter.layout_job(job);
    let place = align.align_size_within_rect(galley.size(), rect);
    if rect.width() > 4.0 {
        painter.galley(place.min, galley, colour);
    }
    place
}

/// Gives a control the name that a screen reader says.
pub fn named(response: Response, role: Role, name: &str) -> Response {
    response.widget_info(|| WidgetInfo::labeled(role, response.enabled(), name));
    response
}

/// The same for one of egui's own, whose role and value stay.
pub fn renamed(response: Response, name: &str, tip: &str) -> Response {
    response.ctx.accesskit_node_builder(response.id, |node| node.set_label(name));
    response.on_hover_text(tip)
}

pub fn button(ui: &mut Ui, text: &str, tip: &str) -> Response {
    ui.add(Button::new(text)).on_hover_text(tip).on_disabled_hover_text(tip)
}

pub fn focus_ring(ui: &Ui, response: &Response) {
    if response.has_focus() {
        ui.painter().rect_stroke(response.rect, RADIUS, Stroke::new(1.5, palette(ui).text), StrokeKind::Inside);
    }
}

/// A button that stays down. Returns its response, and flips `on` when clicked.
pub fn toggle(ui: &mut Ui, on: &mut bool, text: &str, tip: &str) -> Response {
    let mut response = ui.add(Button::new(text).selected(*on)).on_hover_text(tip);
    focus_ring(ui, &response);
    if response.clicked() {
        *on = !*on;
        response.mark_changed();
    }
    response
}

/// A square with one letter, such as a track's M.
pub fn letter_toggle(ui: &mut Ui, rect: Rect, on: &mut bool, letter: &str, name: &str, colour: Color32) {
    let palette = palette(ui);
    let response = ui.allocate_rect(rect, Sense::click()).on_hover_text(name);
    *on ^= response.clicked();
    response.widget_info(|| WidgetInfo::selected(Role::CheckBox, true, *on, name));
    let (fill, ink) = match (*on, response.hovered()) {
        (true, _) => (colour, palette.on_colour),
        (false, true) => (palette.hovered, palette.text),
        (false, false) => (palette.well, palette.weak),
    };
    ui.painter().rect_filled(rect, RADIUS - 2, fill);
    put_text(ui.painter(), rect, Align2::CENTER_CENTER, letter, theme::strong(SMALL), ink);
    focus_ring(ui, &response);
}

pub fn heading(ui: &mut Ui, text: &str) {
    ui.add(egui::Label::new(RichText::new(text).font(theme::strong(HEADING))).truncate());
}

pub fn weak(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.label(RichText::new(text).weak())
}

/// What an empty panel says to do next.
pub fn advice(ui: &mut Ui, text: &str) {
    let room = ui.available_rect_before_wrap().shrink(20.0);
    let lower_half = room.with_min_y((room.center().y - 20.0).max(room.top()));
    ui.scope_builder(egui::UiBuilder::new().max_rect(lower_half).layout(Layout::top_down(Align::Center)), |ui| {
        weak(ui, text)
    });
}

/// For controls that come after something that appears and goes. egui otherwise knows a control by its
/// place in the count, and drops its focus, its typed text and its drag when that changes. `name` must be
/// unique in the window.
pub fn steady<R>(ui: &mut Ui, name: &str, contents: impl FnOnce(&mut Ui) -> R) -> R {
    ui.scope_builder(egui::UiBuilder::new().scope_id(egui::Id::unique(("steady", name))), contents).inner
}

/// Controls from the right edge leftwards.
pub fn on_the_right(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ui.with_layout(Layout::right_to_left(Align::Center), contents);
}

pub fn tabs<T: Copy + PartialEq>(ui: &mut Ui, current: &mut T, choices: &[(T, &str)]) {
    let palette = palette(ui);
    for &(choice, name) in choices {
        let width = ui.painter().layout_no_wrap(name.to_owned(), theme::strong(HEADING), palette.text).size().x;
        let (rect, response) = ui.allocate_exact_size(vec2(width + 10.0, 28.0), Sense::click());
        if response.clicked() {
            *current = choice;
        }
        let is_current = *current == choice;
        response.widget_info(|| WidgetInfo::selected(Role::Tab, true, is_current, name));
        let font = if is_current { theme::strong(HEADING) } else { theme::text(HEADING) };
        let ink = if is_current || response.hovered() { palette.text } else { palette.weak };
        let place = put_text(ui.painter(), rect, Align2::LEFT_CENTER, name, font, ink);
        if is_current {
            ui.painter().hline(place.x_range(), rect.bottom(), Stroke::new(2.0, palette.accent));
        }
        focus_ring(ui, &response);
    }
}

/// A switch for each kind of message. One that is off is struck out as well as dimmed.
pub fn family_chips(ui: &mut Ui, families: impl IntoIterator<Item = Family>, hidden: &mut BTreeSet<Family>) {
    let palette = palette(ui);
    let is_narrow = ui.max_rect().width() < 480.0;
    ui.spacing_mut().button_padding.x = if is_narrow { 3.0 } else { 8.0 };
    ui.spacing_mut().item_spacing.x = if is_narrow { 3.0 } else { 6.0 };
    for family in families {
        let is_shown = !hidden.contains(&family);
        let text = RichText::new(family.label()).font(theme::text(BODY - 1.0));
        let chip = if is_shown {
            Button::new(text.color(palette.family(family)))
        } else {
            Button::new(text.weak().strikethrough()).fill(palette.well)
        };
        let what = family.contents();
        let response =
            ui.add(chip).on_hover_text(if is_shown { tr!("widget-hide", what) } else { tr!("widget-show", what) });
        response.widget_info(|| {
            WidgetInfo::selected(Role::CheckBox, true, is_shown, tr!("widget-show", what = family.label()))
        });
        if response.clicked() && !hidden.remove(&family) {
            hidden.insert(family);
        }
    }
}

/// A message's kind, in words and in colour.
pub fn pill(ui: &Ui, rect: Rect, label: &str, colour: Color32) {
    let height = rect.height() * 0.8;
    let rect = Rect::from_center_size(rect.center(), vec2(rect.width(), height));
    ui.painter().rect_filled(rect, height * 0.2, colour);
    put_text(
        ui.painter(),
        rect.shrink2(vec2(2.0, 0.0)),
        Align2::CENTER_CENTER,
        label,
        theme::strong(height * 0.6),
        palette(ui).on_colour,
    );
}

pub fn dot(ui: &mut Ui, colour: Color32) {
    let (rect, _) = ui.allocate_exact_size(Vec2::splat(10.0), Sense::hover());
    ui.painter().circle_filled(rect.center(), 4.0, colour);
}

/// When a picker's menu goes away.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closes {
    AtAChoice,
    /// So that several can be ticked.
    AtAClickOutside,
}

/// A button of fixed width that opens a menu.
pub fn picker(
    ui: &mut Ui,
    width: f32,
    name: &str,
    value: &str,
    tip: &str,
    closes: Closes,
    contents: impl FnOnce(&mut Ui),
) -> Rect {
    let (rect, response) = ui.allocate_exact_size(vec2(width, ui.spacing().interact_size.y), Sense::click());
    response.widget_info(|| WidgetInfo {
        current_text_value: Some(value.to_owned()),
        ..WidgetInfo::labeled(Role::ComboBox, true, name)
    });
    let visuals = ui.style().interact(&response);
    let palette = palette(ui);
    ui.painter().rect(rect, visuals.corner_radius, visuals.weak_bg_fill, visuals.bg_stroke, StrokeKind::Inside);
    put_text(
        ui.painter(),
        rect.with_min_x(rect.left() + 8.0).with_max_x(rect.right() - 18.0),
        Align2::CENTER_CENTER,
        value,
        theme::text(BODY),
        palette.text,
    );
    let point = pos2(rect.right() - 11.0, rect.center().y + 2.0);
    ui.painter().line(vec![point + vec2(-3.5, -3.5), point, point + vec2(3.5, -3.5)], Stroke::new(1.3, palette.weak));
    let closes = match closes {
        Closes::AtAChoice => egui::PopupCloseBehavior::CloseOnClick,
        Closes::AtAClickOutside => egui::PopupCloseBehavior::CloseOnClickOutside,
    };
    egui::Popup::menu(&response).close_behavior(closes).show(|ui| {
        ui.set_min_width(width - 12.0);
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        // Left to itself an open list keeps its first height, and hides a device that is plugged in meanwhile.
        let height = (ui.ctx().content_rect().height() - 40.0).min(440.0);
        egui::ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, contents);
    });
    response.on_hover_text(tip);
    rect
}

/// A button in the ui's own size of text, which opens a menu in that size.
pub fn menu(ui: &mut Ui, text: &str, tip: &str, contents: impl FnOnce(&mut Ui)) {
    let response = ui.add(Button::new(text).truncate());
    let outer = ui.style().clone();
    egui::Popup::menu(&response).show(|ui| {
        ui.style_mut().text_styles = outer.text_styles.clone();
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        ui.spacing_mut().item_spacing.y = 2.0;
        let height = ui.ctx().content_rect().height() * 0.8;
        egui::ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, contents);
    });
    response.on_hover_text(tip);
}

/// A picker of one value among few.
pub fn choice<T: PartialEq + Clone>(
    ui: &mut Ui,
    width: f32,
    name: &str,
    current: &mut T,
    choices: impl IntoIterator<Item = (T, String)>,
) {
    let choices: Vec<_> = choices.into_iter().collect();
    let value = choices.iter().find(|(choice, _)| choice == current).map_or("", |(_, text)| text);
    picker(ui, width, name, value, name, Closes::AtAChoice, |ui| {
        for (index, (choice, text)) in choices.iter().enumerate() {
            let namesakes = choices[..index].iter().filter(|(_, other)| other == text).count();
            steady(ui, &format!("{name}: {text} {namesakes}"), |ui| ui.selectable_value(current, choice.clone(), text));
        }
    });
}

/// Cuts a row into columns of the given widths; the last takes what is left.
pub fn columns<const N: usize>(row: Rect, widths: [f32; N]) -> [Rect; N] {
    let mut left = row.left() + 6.0;
    std::array::from_fn(|index| {
        let right = if index + 1 == N { row.right() - 4.0 } else { left + widths[index] };
        let cell = row.with_min_x(left).with_max_x(right);
        left = right + if widths[index] > 0.0 { theme::GAP } else { 0.0 };
        cell
    })
}

pub fn column_titles<const N: usize>(ui: &mut Ui, widths: [f32; N], titles: [(&str, Align2); N]) {
    let (row, _) = ui.allocate_exact_size(vec2(ui.available_width(), 18.0), Sense::hover());
    for (cell, (title, align)) in columns(row, widths).into_iter().zip(titles) {
        put_text(ui.painter(), cell, align, title, theme::text(SMALL), palette(ui).weak);
    }
}

pub fn search(ui: &mut Ui, text: &mut String, name: &str, tip: &str) -> Response {
    let field = egui::TextEdit::singleline(text)
        .hint_text(tr!("widget-find"))
        .desired_width(84.0)
        .char_limit(200)
        .margin(egui::Margin::symmetric(6, 4));
    renamed(ui.add(field.background_color(palette(ui).raised)), name, tip)
}

/// Shows a value that can be typed over. Returns the new text when the typing ends.
pub fn typed_over(ui: &mut Ui, width: f32, value: &str, name: &str, tip: &str) -> Option<String> {
    let id = egui::Id::unique(("typed over", name));
    let mut text = ui.data_mut(|data| data.remove_temp::<String>(id)).unwrap_or_else(|| value.to_owned());
    let field = egui::TextEdit::singleline(&mut text)
        .id(id.with("field"))
        .desired_width(width)
        .char_limit(40)
        .align(egui::Align2::CENTER_CENTER)
        .margin(egui::Margin::symmetric(4, 4))
        .background_color(palette(ui).raised);
    let mut shown = field.show(ui);
    let response = renamed((*shown.response).clone(), name, tip);
    if response.gained_focus() {
        let ends = [0, text.chars().count()].map(egui::text::CCursor::new);
        shown.state.cursor.set_char_range(Some(egui::text::CCursorRange::two(ends[0], ends[1])));
        shown.state.store(ui.ctx(), response.id);
    }
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, text.clone()));
    }
    let is_given_up = ui.input(|input| input.key_pressed(egui::Key::Escape));
    (response.lost_focus() && text != value && !is_given_up).then_some(text)
}

/// On the press, which is when the finger means it.
pub fn is_tapped(ui: &Ui, response: &Response) -> bool {
    response.contains_pointer() && ui.input(|input| input.pointer.primary_pressed())
        || response.clicked() && !response.clicked_by(egui::PointerButton::Primary)
}

/// Choices of a controller.
pub fn controllers(
    style: crate::midi::style::Style,
    numbers: std::ops::Range<u8>,
) -> impl Iterator<Item = (u8, String)> {
    numbers.map(move |number| (number, format!("{number}  {}", style.controller(number))))
}

pub fn channel_choice(ui: &mut Ui, name: &str, channel: &mut crate::midi::Channel) {
    choice(
        ui,
        80.0,
        name,
        channel,
        crate::midi::Channel::all().map(|channel| (channel, tr!("widget-channel", number = channel.number()))),
    );
}

/// Room of a fixed height, for a list in a dialog, which would otherwise take all there is.
pub fn strip(ui: &mut Ui, height: f32) -> Ui {
    let (_, rect) = ui.allocate_space(egui::vec2(ui.available_width(), height));
    ui.new_child(egui::UiBuilder::new().max_rect(rect))
}

/// A box of its own in a panel.
pub fn card(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    palette(ui).card().show(ui, |ui| {
        ui.set_width(ui.available_width());
        contents(ui);
    });
}

/// Whether Enter was pressed with no control to take it, and so means a dialog's main button.
pub fn is_entered(ui: &Ui) -> bool {
    let id = ui.scope_id().with("was free");
    let is_free = ui.memory(|memory| memory.focused().is_none());
    // A field gives up the focus at the very Enter that ends its editing.
    let was_free = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(id, false), is_free));
    was_free && is_free && ui.input(|input| input.key_pressed(egui::Key::Enter))
}

/// From the events, so that a click shorter than a frame still counts.
pub fn press_on(ui: &Ui, response: &Response) -> Option<(egui::Pos2, egui::PointerButton)> {
    ui.input(|input| {
        input.events.iter().find_map(|event| match *event {
            egui::Event::PointerButton { pos, button, pressed: true, .. } if response.contains_pointer() => {
                Some((pos, button))
            }
            _ => None,
        })
    })
}

pub fn pressed_at(ui: &Ui, response: &Response) -> Option<egui::Pos2> {
    press_on(ui, response).map(|(point, _)| point)
}

/// How wide a line of text is.
pub fn width_of(ui: &Ui, text: &str, font: FontId) -> f32 {
    ui.painter().layout_no_wrap(text.to_owned(), font, Color32::PLACEHOLDER).size().x
}

/// A label, and a control that fills the rest of the line.
pub fn field(ui: &mut Ui, label: &str, control: impl FnOnce(&mut Ui, f32)) {
    let label = |ui: &mut Ui| {
        weak(ui, label);
    };
    labelled_field(ui, label, control);
}

pub fn labelled_field(ui: &mut Ui, label: impl FnOnce(&mut Ui), control: impl FnOnce(&mut Ui, f32)) {
    ui.horizontal(|ui| {
        let left = ui.cursor().left();
        label(ui);
        ui.add_space((left + theme::LABEL_WIDTH - ui.cursor().left()).max(0.0));
        control(ui, ui.available_width());
    });
}

/// The largest font up to `size` in which `text` fits `width`, within reason.
pub fn fitting(ui: &Ui, text: &str, font: fn(f32) -> FontId, size: f32, width: f32) -> FontId {
    let natural = width_of(ui, text, font(size));
    font(if natural <= width { size } else { (size * width / natural).max(size * 0.7).floor() })
}
