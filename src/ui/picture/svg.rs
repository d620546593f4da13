//! The few kinds of shape that a sheet has, as SVG. Text stays text, so it can be edited and searched.

use crate::midi::text::printable;
use egui::epaint::{ColorMode, TextShape};
use egui::{Color32, FontFamily, Shape, Vec2};

/// For XML and HTML, which allow no control characters either.
pub fn escaped(text: &str) -> String {
    let plain = printable(text).replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}");
    plain.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn colour(colour: Color32) -> String {
    format!("#{:02x}{:02x}{:02x}", colour.r(), colour.g(), colour.b())
}

/// Each line is held to the width that it has here, whatever font the reader's system gives it.
fn text(shape: &TextShape) -> String {
    let Some(section) = shape.galley.job.sections.first() else { return String::new() };
    let font = &section.format.font_id;
    let face = match &font.family {
        FontFamily::Monospace => r#"font-family="JetBrains Mono, monospace""#,
        FontFamily::Proportional => r#"font-family="Inter, sans-serif""#,
        FontFamily::Name(_) => r#"font-family="Inter, sans-serif" font-weight="600""#,
    };
    let mut lines = String::new();
    for row in &shape.galley.rows {
        let Some((first, last)) = row.glyphs.first().zip(row.glyphs.iter().rfind(|glyph| glyph.chr != ' ')) else {
            continue;
        };
        let start = shape.pos + row.pos.to_vec2() + first.pos.to_vec2();
        lines += &format!(
            r#"<text x="{:.1}" y="{:.1}" textLength="{:.1}" lengthAdjust="spacingAndGlyphs" font-size="{}" {face} fill="{}" xml:space="preserve">{}</text>"#,
            start.x,
            start.y,
            last.pos.x + last.advance_width - first.pos.x,
            font.size,
            colour(section.format.color),
            escaped(row.text().trim_end())
        );
    }
    lines
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Text(shape) => text(shape),
        Shape::Rect(shape) => format!(
            r#"<rect x="{:.1}" y="{:.1}" width="{:.1}" height="{:.1}" rx="{}" fill="{}"/>"#,
            shape.rect.left(),
            shape.rect.top(),
            shape.rect.width(),
            shape.rect.height(),
            shape.corner_radius.nw,
            colour(shape.fill)
        ),
        Shape::Path(path) => {
            let ColorMode::Solid(ink) = path.stroke.color else { return String::new() };
            let points: Vec<String> =
                path.points.iter().map(|point| format!("{:.1},{:.1}", point.x, point.y)).collect();
            format!(
                r#"<polyline points="{}" fill="none" stroke="{}" stroke-width="{}"/>"#,
                points.join(" "),
                colour(ink),
                path.stroke.width
            )
        }
        _ => String::new(),
    }
}

pub fn write(shapes: &[Shape], Vec2 { x: width, y: height }: Vec2, ground: Color32) -> String {
    let elements: Vec<String> = shapes.iter().map(element).collect();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"{}\"/>\n{}\n</svg>\n",
        colour(ground),
        elements.join("\n")
    )
}
