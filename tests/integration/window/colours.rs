use egui::{Color32, Rgba};
use midiloupe::ui::theme::{DARK, LIGHT};

type Matrix = [[f32; 3]; 3];

/// Normal sight, then protanopia, deuteranopia and tritanopia after Machado, Oliveira and Fernandes (2009).
const SIGHTS: [Matrix; 4] = [
    [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]],
    [[0.152286, 1.052583, -0.204868], [0.114503, 0.786281, 0.099216], [-0.003882, -0.048116, 1.051998]],
    [[0.367322, 0.860646, -0.227968], [0.280085, 0.672501, 0.047413], [-0.011820, 0.042940, 0.968881]],
    [[1.255528, -0.076749, -0.178779], [-0.078411, 0.930809, 0.147602], [0.004733, 0.691367, 0.3039]],
];
/// From linear sRGB to XYZ, with white as 1.
const XYZ: Matrix = [[0.4339, 0.3762, 0.1899], [0.2126, 0.7152, 0.0722], [0.0177, 0.1095, 0.8728]];

fn seen(colour: Color32, sight: Matrix) -> [f32; 3] {
    let apply =
        |matrix: Matrix, [r, g, b]: [f32; 3]| matrix.map(|row| (row[0] * r + row[1] * g + row[2] * b).clamp(0.0, 1.0));
    let [r, g, b, _] = Rgba::from(colour).to_array();
    apply(XYZ, apply(sight, [r, g, b]))
}

#[test]
fn text_has_a_contrast_of_seven_to_one_in_both_themes() {
    for palette in [DARK, LIGHT] {
        let colours = [
            &palette.families[..],
            &[
                palette.note_off,
                palette.accent,
                palette.danger,
                palette.good,
                palette.warning,
                palette.weak,
                palette.text,
            ],
        ]
        .concat();
        let grounds = [palette.panel, palette.canvas, palette.well, palette.selected, palette.on_colour];
        let on_buttons = [&palette.families[..], &[palette.text, palette.weak, palette.danger]]
            .concat()
            .into_iter()
            .map(|ink| (ink, palette.raised));
        let others = [(palette.text, palette.hovered), (palette.key_label, palette.white_key)];
        for (ink, ground) in
            colours.iter().flat_map(|ink| grounds.map(|ground| (*ink, ground))).chain(on_buttons).chain(others)
        {
            let [a, b] = [ink, ground].map(|colour| seen(colour, SIGHTS[0])[1] + 0.05);
            assert!(a.max(b) / a.min(b) >= 7.0, "{ink:?} on {ground:?}: {}", a.max(b) / a.min(b));
        }
    }
}

#[test]
fn the_kinds_stay_apart_under_colour_blindness() {
    for (palette, sight) in [DARK, LIGHT].iter().flat_map(|palette| SIGHTS.map(|sight| (palette, sight))) {
        let lab = |colour| {
            let [x, y, z] =
                seen(colour, sight).map(|part| if part > 0.008856 { part.cbrt() } else { 7.787 * part + 16.0 / 116.0 });
            [116.0 * y, 500.0 * (x - y), 200.0 * (y - z)]
        };
        let kinds = [&palette.families[..7], &[palette.note_off]].concat();
        for (a, b) in (0..8).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let distance = lab(kinds[a]).iter().zip(lab(kinds[b])).map(|(a, b)| (a - b).powi(2)).sum::<f32>().sqrt();
            assert!(distance > 12.0, "{:?} and {:?} are only {distance} apart", kinds[a], kinds[b]);
        }
    }
}

#[test]
fn neighbouring_fields_differ_in_colour_in_both_themes() {
    use midiloupe::midi::style::Style;
    use midiloupe::monitor::example::{Form, items};
    let messages = crate::support::bytes("80 3C 40 90 3C 40 B0 07 01 C0 01 E0 00 40 F1 22 F2 00 00 F8");
    let items = items(Form::Messages, &[], &messages, Style { shows_midi2: true, ..Style::default() }).unwrap();
    let explanations = items.into_iter().map(|item| item.explanation);
    for byte in explanations.flat_map(|explanation| [explanation.bytes, explanation.comparison.unwrap().bits].concat())
    {
        for pair in [DARK, LIGHT].iter().flat_map(|palette| {
            midiloupe::ui::sheet::field_colours(&byte.fields, palette).windows(2).map(<[_]>::to_vec).collect::<Vec<_>>()
        }) {
            let distance: u32 = (0..3).map(|part| u32::from(pair[0].0[part].abs_diff(pair[1].0[part]))).sum();
            assert!(distance > 70, "{byte:?}");
        }
    }
}
