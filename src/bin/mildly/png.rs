//! Paints an exported SVG.

use std::error::Error;

use mildly::internal::output::export::picture::{font_files, png_size};
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Options, Tree};

pub fn paint(svg: &str) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut options = Options::default();
    for file in font_files() {
        options.fontdb_mut().load_font_data(wuff::decompress_woff2(file).map_err(|_| "a font is damaged")?);
    }
    // For the letters that those lack.
    options.fontdb_mut().load_system_fonts();
    let tree = Tree::from_str(svg, &options)?;
    let (width, height) = png_size(svg);
    let mut pixels = Pixmap::new(width, height).ok_or("it is empty")?;
    let scale = Transform::from_scale(width as f32 / tree.size().width(), height as f32 / tree.size().height());
    resvg::render(&tree, scale, &mut pixels.as_mut());
    Ok(pixels.encode_png()?)
}
