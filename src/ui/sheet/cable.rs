//! Bytes as the signal on a MIDI cable, which rests at 1.

use super::Sheet;
use crate::tr;
use crate::ui::theme::{self, SMALL};
use egui::{Align2, Rect, Shape, Stroke, pos2, vec2};

const FRAMES_PER_LINE: usize = 3;
/// A start bit, the byte, and a stop bit.
const BITS_PER_FRAME: usize = 10;

impl Sheet<'_> {
    /// `swing` is how far the line falls at a 0, at scale 1.
    pub fn frames(&mut self, bytes: &[u8], swing: f32) {
        for line in bytes.chunks(FRAMES_PER_LINE) {
            let whole = self.band((swing + 2.0 * SMALL + 9.0) * self.scale);
            self.line_of_frames(whole, line, swing * self.scale);
            self.labels.push((whole, tr!("explain-cable-frame").to_owned()));
            self.height = whole.bottom();
            self.space(5.0);
        }
    }

    fn line_of_frames(&mut self, whole: Rect, bytes: &[u8], swing: f32) {
        let width = whole.width() / (FRAMES_PER_LINE * BITS_PER_FRAME + 1) as f32;
        let x = |bit: usize| (bit as f32 + 0.5) * width;
        let high = whole.top() + (SMALL + 5.0) * self.scale;
        let mut points = vec![pos2(0.0, high), pos2(x(0), high)];
        for (index, byte) in bytes.iter().enumerate() {
            let first = index * BITS_PER_FRAME;
            let frame = Rect::from_x_y_ranges(x(first)..=x(first + BITS_PER_FRAME), whole.y_range());
            // The lowest bit goes first.
            let bits = u16::from(*byte) << 1 | 1 << 9;
            for place in 0..BITS_PER_FRAME {
                let cell = frame.with_min_x(x(first + place)).with_max_x(x(first + place + 1));
                let is_high = bits >> place & 1 == 1;
                let is_framing = matches!(place, 0 | 9);
                if is_framing {
                    let shade = cell.shrink2(vec2(0.5, 0.0)).with_min_y(high - 2.0 * self.scale);
                    self.shapes.push(Shape::rect_filled(shade, 2, self.palette.raised));
                }
                let y = if is_high { high } else { high + swing };
                points.extend([pos2(cell.left(), y), pos2(cell.right(), y)]);
                let ink = if is_framing { self.palette.weak } else { self.palette.text };
                let digit = if is_high { "1" } else { "0" };
                self.put(cell, Align2::CENTER_BOTTOM, digit, self.font(theme::mono, SMALL - 0.5), ink);
            }
            let labels = frame.shrink2(vec2(2.0 * self.scale, 0.0));
            let font = self.font(theme::text, SMALL - 2.0);
            self.put(labels, Align2::LEFT_TOP, tr!("explain-start-bit"), font.clone(), self.palette.good);
            self.put(labels, Align2::RIGHT_TOP, tr!("explain-stop-bit"), font, self.palette.danger);
            let mut written = self.style.bytes(&[*byte], 1);
            if self.scale > 1.2 && written.len() < 8 {
                written += &format!(" = {byte:08b}");
            }
            self.put(labels, Align2::CENTER_TOP, &written, self.font(theme::mono, SMALL - 0.5), self.palette.text);
        }
        points.push(pos2(x(bytes.len() * BITS_PER_FRAME) + width / 2.0, high));
        points.dedup();
        self.shapes.push(Shape::line(points, Stroke::new(1.5 * self.scale, self.palette.accent)));
    }
}
