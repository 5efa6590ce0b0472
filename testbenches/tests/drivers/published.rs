//! The `mipidsi` crate, as it is published, on the chip's pins.

use crate::canvas::{draw_scene, expected};
use crate::designs::{self, SMALL, board, preset};
use embedded_graphics::pixelcolor::{Rgb565, Rgb666, Rgb888};
use embedded_hal::digital::OutputPin;
use mipidsi::Builder;
use mipidsi::interface::{
    Generic8BitBus, Generic16BitBus, Interface, InterfacePixelFormat, ParallelInterface,
    SpiInterface,
};
use mipidsi::models::{ILI9341Rgb565, ILI9341Rgb666, Model, ST7789};
use mipidsi::options::{ColorInversion, ColorOrder, Orientation, Rotation};
use panelgen_model::{Picture, Pixel};
use panelgen_sim::Time;
use panelgen_sim::host::board::{Board, Output, Spi};
use panelgen_testbenches::{assert_same_picture, ok};

/// All that is simulated of a driver's pause.
pub const PAUSE: Time = Time::us(10);

fn orientations() -> impl Iterator<Item = Orientation> {
    let rotations = [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270];
    [false, true]
        .into_iter()
        .flat_map(move |mirrored| rotations.map(|rotation| Orientation { rotation, mirrored }))
}

/// SPI at the 80 MHz that the presets promise.
pub fn spi<'a>(board: &'a Board, buffer: &'a mut [u8]) -> SpiInterface<'a, Spi<'a>, Output<'a>> {
    SpiInterface::new(ok(board.spi(80.0)), ok(board.output("spi_dc")), buffer)
}

fn assert_shows(board: &Board, name: &str, picture: &Picture) {
    assert_same_picture(name, picture, &ok(board.bench().capture()));
}

/// The size and offset are those that the module's users give the driver.
fn st7789_in_every_orientation(name: &str, size: (u16, u16), (x, y): (u16, u16)) {
    let (board, mut buffer) = (board(&preset(name)), [0; 512]);
    let mut display = Builder::new(ST7789, spi(&board, &mut buffer))
        .display_size(size.0, size.1)
        .display_offset(x, y)
        .invert_colors(ColorInversion::Inverted)
        .reset_pin(ok(board.output("reset_n")))
        .init(&mut board.delay(PAUSE))
        .unwrap();
    for (seed, orientation) in (0..).zip(orientations()) {
        display.set_orientation(orientation).unwrap();
        draw_scene(&mut display, seed);
        let picture = expected::<Rgb565>(size, orientation, seed);
        assert_shows(&board, &format!("{name} {orientation:?}"), &picture);
    }
}

#[test]
fn st7789_240x320_in_every_orientation() {
    st7789_in_every_orientation("st7789-240x320", (240, 320), (0, 0));
}

#[test]
fn st7789_240x240_in_every_orientation() {
    st7789_in_every_orientation("st7789-240x240", (240, 240), (0, 0));
}

#[test]
fn st7789_135x240_in_every_orientation() {
    st7789_in_every_orientation("st7789-135x240", (135, 240), (52, 40));
}

/// Each orientation is a new init, with SWRESET in place of the reset pin, in SPI mode 3.
fn ili9341<M>(board: &Board, model: M, orientation: Orientation, seed: u64)
where
    M: Model<ColorFormat: InterfacePixelFormat<u8> + From<Rgb888>>,
{
    let (device, mut buffer) = (ok(board.spi(80.0)).in_mode_3(), [0; 64]);
    let bus = SpiInterface::new(device, ok(board.output("spi_dc")), &mut buffer);
    let builder = Builder::new(model, bus).color_order(ColorOrder::Bgr).orientation(orientation);
    draw_scene(&mut builder.init(&mut board.delay(PAUSE)).unwrap(), seed);
    // This module's glass is mirrored, so its users ask for a mirrored picture.
    let seen = Orientation { mirrored: !orientation.mirrored, ..orientation };
    let picture = expected::<M::ColorFormat>((240, 320), seen, seed);
    assert_shows(board, &format!("ili9341 {orientation:?}"), &picture);
}

#[test]
fn ili9341_in_every_orientation_and_both_depths() {
    let board = board(&preset("ili9341-240x320"));
    for (seed, orientation) in (0..).zip(orientations()) {
        if seed % 3 == 1 {
            ili9341(&board, ILI9341Rgb666, orientation, seed);
        } else {
            ili9341(&board, ILI9341Rgb565, orientation, seed);
        }
    }
}

#[test]
fn scrolling_sleeping_and_waking() {
    let (board, mut buffer) = (board(&preset("st7789-240x320")), [0; 512]);
    let builder = Builder::new(ST7789, spi(&board, &mut buffer));
    let mut delay = board.delay(PAUSE);
    let mut display = builder.invert_colors(ColorInversion::Inverted).init(&mut delay).unwrap();
    draw_scene(&mut display, 1);
    display.set_vertical_scroll_region(20, 30).unwrap();
    display.set_vertical_scroll_offset(100).unwrap();
    display.sleep(&mut delay).unwrap();
    assert_shows(&board, "asleep", &Picture::filled(240, 320, Pixel::BLACK));
    display.wake(&mut delay).unwrap();
    let still = expected::<Rgb565>((240, 320), Orientation::new(), 1);
    let rows: Vec<_> = (0..20).chain(100..290).chain(20..100).chain(290..320).collect();
    assert_shows(&board, "scrolled", &Picture::from_fn(240, 320, |x, y| still[(x, rows[y])]));
}

/// What a small chip shows after the scene is drawn on `bus`.
fn drawn<M, B>(board: &Board, model: M, bus: B) -> Picture
where
    B: Interface,
    M: Model<ColorFormat: InterfacePixelFormat<B::Word> + From<Rgb888>>,
{
    let builder = Builder::new(model, bus).display_size(SMALL.0, SMALL.1);
    let builder = builder.reset_pin(ok(board.output("reset_n")));
    draw_scene(&mut builder.init(&mut board.delay(PAUSE)).unwrap(), 5);
    ok(board.bench().capture())
}

/// Ties chip select low, and gives D/C and WR.
fn strobes(board: &Board) -> [Output<'_>; 2] {
    let Ok(()) = ok(board.output("bus_cs_n")).set_low();
    ["bus_dc", "bus_wr_n"].map(|name| ok(board.output(name)))
}

fn eight_lines(board: &Board) -> impl Interface<Word = u8> {
    let ([dc, wr], lines) = (strobes(board), ok(board.lines::<8>("bus_data_i")));
    ParallelInterface::new(Generic8BitBus::new(lines.into()), dc, wr)
}

fn sixteen_lines(board: &Board) -> impl Interface<Word = u16> {
    let [dc, wr] = strobes(board);
    let [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p] = ok(board.lines("bus_data_i"));
    let lines = Generic16BitBus::new((a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p));
    ParallelInterface::new(lines, dc, wr)
}

#[test]
fn the_same_picture_over_spi_and_both_parallel_buses() {
    let [serial, narrow, wide] =
        [designs::spi4(), designs::parallel(8), designs::parallel(16)].map(|config| board(&config));
    let mut buffer = [0; 32];
    let rgb565 = expected::<Rgb565>(SMALL, Orientation::new(), 5);
    let rgb666 = expected::<Rgb666>(SMALL, Orientation::new(), 5);
    for (name, expected, actual) in [
        ("SPI", &rgb565, drawn(&serial, ST7789, spi(&serial, &mut buffer))),
        ("8 lines", &rgb565, drawn(&narrow, ST7789, eight_lines(&narrow))),
        ("16 lines", &rgb565, drawn(&wide, ST7789, sixteen_lines(&wide))),
        ("SPI, 18 bits", &rgb666, drawn(&serial, ILI9341Rgb666, spi(&serial, &mut buffer))),
        ("8 lines, 18 bits", &rgb666, drawn(&narrow, ILI9341Rgb666, eight_lines(&narrow))),
    ] {
        assert_same_picture(name, expected, &actual);
    }
}
