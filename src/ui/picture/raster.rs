//! Fills egui's triangles as a graphics card would. egui has already smoothed their edges and drawn the letters.

use egui::epaint::{ClippedShape, Primitive, Vertex};
use egui::{Color32, ColorImage, Context, Pos2, Rect, Shape, Vec2, pos2};
use std::io;

/// Twice the signed area.
fn area(a: Pos2, b: Pos2, c: Pos2) -> f32 {
    (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)
}

fn fill_triangle(image: &mut ColorImage, atlas: &ColorImage, corners: [Vertex; 3]) {
    let [a, b, c] = corners.map(|corner| corner.pos);
    let whole = area(a, b, c);
    let bounds = Rect::from_points(&[a, b, c]);
    if whole == 0.0 {
        return;
    }
    for y in bounds.top() as usize..(bounds.bottom().ceil() as usize).min(image.height()) {
        for x in bounds.left() as usize..(bounds.right().ceil() as usize).min(image.width()) {
            // A little off centre, so that no pixel lies on an edge that two triangles share.
            let point = pos2(x as f32 + 0.503, y as f32 + 0.511);
            let weights = [area(point, b, c), area(a, point, c), area(a, b, point)].map(|part| part / whole);
            if weights.iter().any(|weight| *weight < 0.0) {
                continue;
            }
            let blend = |value: &dyn Fn(&Vertex) -> f32| {
                corners.iter().zip(weights).map(|(corner, weight)| value(corner) * weight).sum::<f32>()
            };
            let column = (blend(&|corner| corner.uv.x) * atlas.width() as f32) as usize;
            let row = (blend(&|corner| corner.uv.y) * atlas.height() as f32) as usize;
            let texel = atlas[(column.min(atlas.width() - 1), row.min(atlas.height() - 1))];
            let [red, green, blue, alpha] =
                [0, 1, 2, 3].map(|part| blend(&|corner| corner.color[part].into()).round() as u8);
            image[(x, y)] = image[(x, y)].blend(Color32::from_rgba_premultiplied(red, green, blue, alpha) * texel);
        }
    }
}

pub fn png(context: &Context, shapes: Vec<Shape>, size: Vec2, ground: Color32) -> io::Result<Vec<u8>> {
    let clip_rect = Rect::from_min_size(Pos2::ZERO, size);
    let meshes = context.tessellate(shapes.into_iter().map(|shape| ClippedShape::new(clip_rect, shape)).collect(), 1.0);
    let atlas = context.fonts(|fonts| fonts.image());
    let mut image = ColorImage::filled([size.x as usize, size.y as usize], ground);
    for clipped in meshes {
        let Primitive::Mesh(mesh) = clipped.primitive else { continue };
        for triangle in mesh.triangles() {
            fill_triangle(&mut image, &atlas, triangle.map(|index| mesh.vertices[index as usize]));
        }
    }
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, image.width() as u32, image.height() as u32);
    encoder.set_color(png::ColorType::Rgb);
    let pixels: Vec<u8> = image.pixels.iter().flat_map(|pixel| [pixel.r(), pixel.g(), pixel.b()]).collect();
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels)?;
    writer.finish()?;
    Ok(file)
}
