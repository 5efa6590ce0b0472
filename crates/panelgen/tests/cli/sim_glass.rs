//! `panelgen sim` on chips that drive bare glass.

use crate::sandbox::{Sandbox, repository};
use crate::sim::frame;

fn with_example(name: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write(name, std::fs::read(repository().join("examples").join(name)).unwrap());
    sandbox
}

#[test]
fn partial_mode_logs_26_rows_a_frame_and_shows_white_below_them() {
    let sandbox = with_example("partial.txt");
    sandbox.ok(
        "sim --preset partial-100x100 --script partial.txt --frames 77 --png out.png --rows-csv rows.csv",
    );
    for (_, y, pixel) in frame(&sandbox).enumerate_pixels() {
        assert_eq!(pixel.0, [if y < 25 { 0 } else { 255 }; 3], "row {y}");
    }

    let log = sandbox.read("rows.csv");
    let mut lines = log.lines();
    assert_eq!(lines.next(), Some("frame,row,polarity"));
    let writes: Vec<Vec<usize>> =
        lines.map(|line| line.split(',').map(|cell| cell.parse().unwrap()).collect()).collect();
    let rows_of = |frame| -> Vec<_> {
        writes.iter().filter(|write| write[0] == frame).map(|write| write[1]).collect()
    };
    assert_eq!(rows_of(0), (0..100).collect::<Vec<_>>(), "the entry frame");
    for frame in 1..77 {
        assert_eq!(rows_of(frame), (0..25).chain([25 + (frame - 1) % 75]).collect::<Vec<_>>());
    }
    assert!(rows_of(77).is_empty());
    for row in 0..100 {
        let polarities: Vec<_> =
            writes.iter().filter(|write| write[1] == row).map(|write| write[2]).collect();
        assert!(polarities.windows(2).all(|pair| pair[0] + pair[1] == 1), "row {row}");
    }
}

#[test]
fn a_picture_reaches_both_panels_of_the_phone() {
    let sandbox = Sandbox::new();
    // Full and zero levels survive the link's RGB565.
    let picture = image::RgbImage::from_fn(132, 272, |x, y| {
        image::Rgb([x / 3, y / 5, x + y].map(|count| 255 * (count % 2) as u8))
    });
    picture.save(sandbox.path("in.png")).unwrap();
    sandbox.ok("sim --preset phone-dual --image in.png --png out.png");
    assert!(frame(&sandbox) == picture);
}
