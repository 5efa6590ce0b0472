//! Writes an animation frame by frame, so that its length costs no memory.

use anyhow::{Result, bail};
use image::codecs::gif::{GifEncoder, Repeat};
use image::{Delay, DynamicImage, Frame, RgbImage};
use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

/// Slow enough to see each frame.
const FRAMES_A_SECOND: u16 = 10;
/// The GIF encoder's trade of time against the choice of colours, from 1 to 30.
const GIF_SPEED: i32 = 10;

#[derive(Clone, Copy)]
pub enum Format {
    /// 256 colours a frame.
    Gif,
    /// Animated PNG, with exact colours.
    Png,
}

impl Format {
    pub fn of(path: &Path) -> Result<Self> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("gif") => Ok(Self::Gif),
            Some("png" | "apng") => Ok(Self::Png),
            _ => bail!("{}: an animation's name must end in .gif or .png", path.display()),
        }
    }

    /// Saves `images`, all of one size, as a loop.
    pub fn save(
        self,
        path: &Path,
        (width, height): (u32, u32),
        images: impl ExactSizeIterator<Item = Result<RgbImage>>,
    ) -> Result<()> {
        let mut file = BufWriter::new(File::create(path)?);
        match self {
            Self::Gif => {
                let mut encoder = GifEncoder::new_with_speed(&mut file, GIF_SPEED);
                encoder.set_repeat(Repeat::Infinite)?;
                let delay = Delay::from_numer_denom_ms(1000, FRAMES_A_SECOND.into());
                for image in images {
                    let image = DynamicImage::from(image?).into_rgba8();
                    encoder.encode_frame(Frame::from_parts(image, 0, 0, delay))?;
                }
            }
            Self::Png => {
                let mut encoder = png::Encoder::new(&mut file, width, height);
                encoder.set_color(png::ColorType::Rgb);
                encoder.set_animated(images.len() as u32, 0)?;
                encoder.set_frame_delay(1, FRAMES_A_SECOND)?;
                let mut writer = encoder.write_header()?;
                for image in images {
                    writer.write_image_data(&image?)?;
                }
                writer.finish()?;
            }
        }
        Ok(file.flush()?)
    }
}
