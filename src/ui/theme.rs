//! Every colour and size, dark and light.

use crate::app::editor::mixer::{COLOURS, Mixer};
use crate::app::settings::Theme;
use crate::midi::kind::{Family, Kind};
use egui::{
    Color32, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Frame, Margin, Stroke, TextStyle, Ui, Vec2,
    vec2,
};

pub const WINDOW: Vec2 = vec2(1440.0, 900.0);
/// In a smaller window, or at a high zoom, the panels scroll under the top bar.
pub const SMALLEST_PANELS: Vec2 = vec2(1000.0, 440.0);
pub const SMALLEST_WINDOW: Vec2 = vec2(640.0, 400.0);
pub const RADIUS: u8 = 6;
pub const GAP: f32 = 8.0;
pub const MARGIN: i8 = 12;
pub const CONTROL_HEIGHT: f32 = 24.0;
pub const TRANSPORT_HEIGHT: f32 = 36.0;
pub const LABEL_WIDTH: f32 = 100.0;
pub const ROW_HEIGHT: f32 = 24.0;
pub const SMALL: f32 = 11.5;
pub const BODY: f32 = 13.0;
pub const HEADING: f32 = 14.0;
pub const POSITION: f32 = 22.0;
pub const LYRICS: f32 = 26.0;

const STRONG: &str = "strong";
const MUSIC: &str = "music";

pub fn text(size: f32) -> FontId {
    FontId::proportional(size)
}

pub fn strong(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(STRONG.into()))
}

pub fn mono(size: f32) -> FontId {
    FontId::monospace(size)
}

/// Clefs and accidentals, for a staff of this height.
pub fn music(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(MUSIC.into()))
}

const fn hex(rgb: u32) -> Color32 {
    Color32::from_rgb((rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8)
}

pub struct Palette {
    pub panel: Color32,
    /// Behind the roll and other content.
    pub canvas: Color32,
    /// Sunk into a panel: displays and fields.
    pub well: Color32,
    pub raised: Color32,
    pub hovered: Color32,
    pub selected: Color32,
    pub line: Color32,
    pub text: Color32,
    pub weak: Color32,
    pub accent: Color32,
    /// Text on the accent and on the colours of kinds.
    pub on_colour: Color32,
    pub danger: Color32,
    pub record: Color32,
    pub good: Color32,
    pub warning: Color32,
    pub black_row: Color32,
    pub white_key: Color32,
    pub black_key: Color32,
    pub key_label: Color32,
    pub note_off: Color32,
    pub families: [Color32; 8],
    pub tracks: [Color32; COLOURS],
}

pub const DARK: Palette = Palette {
    panel: hex(0x1C1E25),
    canvas: hex(0x17191E),
    well: hex(0x121419),
    raised: hex(0x2B2E39),
    hovered: hex(0x383C4A),
    selected: hex(0x272A35),
    line: hex(0x323643),
    text: hex(0xECEEF3),
    weak: hex(0xB9BECB),
    accent: hex(0x6AC0F0),
    on_colour: hex(0x0E1014),
    danger: hex(0xFFA8A0),
    record: hex(0xF2635A),
    good: hex(0x65DFA6),
    warning: hex(0xFFC24E),
    black_row: hex(0x131519),
    white_key: hex(0xF2F2EF),
    black_key: hex(0x191A20),
    key_label: hex(0x44464E),
    note_off: hex(0xADC1B8),
    families: [
        hex(0x65DFA6),
        hex(0xFFC24E),
        hex(0xE5AAD6),
        hex(0x85C8FC),
        hex(0xFEA67C),
        hex(0xE7E7F3),
        hex(0xF1EC7B),
        hex(0xC2BDF8),
    ],
    tracks: [
        hex(0x56B4E9),
        hex(0xE69F00),
        hex(0x3FC59B),
        hex(0xCC79A7),
        hex(0xE8DC5A),
        hex(0xEE7F4B),
        hex(0x9C93F0),
        hex(0xA5C96A),
        hex(0xFFB3BE),
        hex(0x5FE3EC),
        hex(0xA8865C),
        hex(0xB4C4DC),
        hex(0xE8465C),
        hex(0x5A74F0),
        hex(0xD85CE0),
        hex(0x3E9A44),
    ],
};

pub const LIGHT: Palette = Palette {
    panel: hex(0xF6F7F9),
    canvas: hex(0xFFFFFF),
    well: hex(0xFFFFFF),
    raised: hex(0xE4E7ED),
    hovered: hex(0xD6DAE3),
    selected: hex(0xE8EDF2),
    line: hex(0xCDD2DC),
    text: hex(0x111318),
    weak: hex(0x424756),
    accent: hex(0x0B4C86),
    on_colour: hex(0xFFFFFF),
    danger: hex(0x8E1B12),
    record: hex(0xC8281C),
    good: hex(0x0C5631),
    warning: hex(0x6B4100),
    black_row: hex(0xF1F3F6),
    white_key: hex(0xFCFCFA),
    black_key: hex(0x191A20),
    key_label: hex(0x44464E),
    note_off: hex(0x404C48),
    families: [
        hex(0x0C5631),
        hex(0x6B4100),
        hex(0x812365),
        hex(0x113F7F),
        hex(0x841A23),
        hex(0x1B1D2A),
        hex(0x332F00),
        hex(0x433796),
    ],
    tracks: [
        hex(0x2E8FD0),
        hex(0xD98E00),
        hex(0x14A37A),
        hex(0xC2649A),
        hex(0xA89B00),
        hex(0xD9622B),
        hex(0x7A6FE0),
        hex(0x6F9B2E),
        hex(0xEE8C94),
        hex(0x1AB4C4),
        hex(0x7A5428),
        hex(0x74839C),
        hex(0xB01830),
        hex(0x2038A8),
        hex(0xB020C0),
        hex(0x145C24),
    ],
};

/// Bits lie on the dark theme's light colours in both themes, since dark ones run together on a projector.
pub const ON_FIELD: Color32 = DARK.on_colour;
pub const FLAG_FIELD: Color32 = hex(0x8A90A2);

impl Palette {
    pub fn family(&self, family: Family) -> Color32 {
        let [notes, controls, programs, bend, sysex, transport, clock, meta] = self.families;
        match family {
            Family::Notes => notes,
            Family::Controls => controls,
            Family::Programs => programs,
            Family::Bend => bend,
            Family::Sysex => sysex,
            Family::Transport => transport,
            Family::Clock => clock,
            Family::Meta => meta,
        }
    }

    pub fn kind(&self, kind: Kind) -> Color32 {
        match kind {
            Kind::NoteOff => self.note_off,
            Kind::Invalid | Kind::Lost => self.danger,
            _ => self.family(kind.family()),
        }
    }

    /// The same for as long as the song is open.
    pub fn track(&self, mixer: &Mixer, part: usize) -> Color32 {
        self.tracks[mixer.colour(part)]
    }

    pub fn panel_frame(&self) -> Frame {
        Frame::new().fill(self.panel).inner_margin(Margin::symmetric(MARGIN, 6))
    }

    pub fn card(&self) -> Frame {
        Frame::new().fill(self.canvas).corner_radius(RADIUS).inner_margin(10)
    }
}

pub fn palette(ui: &Ui) -> &'static Palette {
    if ui.visuals().dark_mode { &DARK } else { &LIGHT }
}

/// Other scripts come from the system's fonts.
pub fn install(context: &egui::Context) {
    let mut fonts = FontDefinitions::empty();
    let files: [(&str, FontFamily, &'static [u8]); 4] = [
        (MUSIC, FontFamily::Name(MUSIC.into()), include_bytes!("../../assets/fonts/NotoMusic-Regular.ttf")),
        ("regular", FontFamily::Proportional, include_bytes!("../../assets/fonts/Inter-Regular.otf")),
        (STRONG, FontFamily::Name(STRONG.into()), include_bytes!("../../assets/fonts/Inter-SemiBold.otf")),
        ("mono", FontFamily::Monospace, include_bytes!("../../assets/fonts/JetBrainsMono-Regular.ttf")),
    ];
    for (name, family, bytes) in files {
        fonts.font_data.insert(name.to_owned(), FontData::from_static(bytes).into());
        fonts.families.insert(family, vec![name.to_owned(), "regular".to_owned()]);
    }
    context.set_fonts(fonts);
    context.style_mut_of(egui::Theme::Dark, |style| dress(style, &DARK));
    context.style_mut_of(egui::Theme::Light, |style| dress(style, &LIGHT));
    context.options_mut(|options| options.zoom_with_keyboard = false);
}

pub fn choose(context: &egui::Context, theme: Theme) {
    context.set_theme(if theme == Theme::Dark { egui::Theme::Dark } else { egui::Theme::Light });
}

fn dress(style: &mut egui::Style, palette: &Palette) {
    style.text_styles = [
        (TextStyle::Small, text(SMALL)),
        (TextStyle::Body, text(BODY)),
        (TextStyle::Button, text(BODY)),
        (TextStyle::Heading, strong(HEADING + 3.0)),
        (TextStyle::Monospace, mono(BODY - 0.5)),
    ]
    .into();
    style.interaction.selectable_labels = false;
    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(6.0, 6.0);
    spacing.button_padding = vec2(10.0, 3.0);
    spacing.interact_size = vec2(32.0, CONTROL_HEIGHT);
    spacing.window_margin = Margin::same(18);
    spacing.menu_margin = Margin::same(6);
    spacing.slider_rail_height = 4.0;
    spacing.icon_width = 16.0;
    spacing.icon_spacing = 6.0;
    spacing.tooltip_width = 360.0;
    let visuals = &mut style.visuals;
    visuals.panel_fill = palette.panel;
    visuals.window_fill = palette.panel;
    visuals.extreme_bg_color = palette.well;
    visuals.faint_bg_color = palette.canvas;
    visuals.weak_text_color = Some(palette.weak);
    visuals.window_stroke = Stroke::new(1.0, palette.line);
    visuals.window_corner_radius = CornerRadius::same(10);
    visuals.selection.bg_fill = palette.accent;
    visuals.selection.stroke = Stroke::new(1.0, palette.on_colour);
    visuals.error_fg_color = palette.danger;
    visuals.warn_fg_color = palette.warning;
    visuals.hyperlink_color = palette.accent;
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = egui::style::HandleShape::Circle;
    let widgets = &mut visuals.widgets;
    let states = [
        (&mut widgets.noninteractive, palette.panel, Stroke::new(1.0, palette.line)),
        (&mut widgets.inactive, palette.raised, Stroke::NONE),
        (&mut widgets.hovered, palette.hovered, Stroke::NONE),
        (&mut widgets.open, palette.hovered, Stroke::NONE),
        // Also what has the keyboard's focus.
        (&mut widgets.active, palette.hovered, Stroke::new(1.0, palette.accent)),
    ];
    for (state, fill, stroke) in states {
        state.weak_bg_fill = fill;
        state.bg_fill = palette.hovered;
        state.bg_stroke = stroke;
        state.fg_stroke = Stroke::new(1.5, palette.text);
        state.corner_radius = CornerRadius::same(RADIUS - 1);
        state.expansion = 0.0;
    }
}
