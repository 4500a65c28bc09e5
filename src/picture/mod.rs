//! Pictures: as characters for a terminal, and as shapes for any other format.

mod plot;
mod staircase;

use std::fmt::Write;

pub use plot::plot;
pub use staircase::staircase;

/// In points, with y downwards.
pub type Point = [f64; 2];

/// Red, green and blue as 0xRRGGBB.
pub type Color = u32;

const INK: Color = 0x333333;
const FAINT: Color = 0xbbbbbb;
const PALETTE: [Color; 5] = [0x1f6fb2, 0xd1651a, 0x2a8f4f, 0x8a4fb0, 0xb03060];

#[derive(Debug)]
pub enum Shape {
    /// Runs of joined points.
    Lines {
        runs: Vec<Vec<Point>>,
        color: Color,
        width: f64,
    },
    Rectangle {
        corners: [Point; 2],
        color: Color,
    },
    Dot {
        centre: Point,
        radius: f64,
        color: Color,
    },
    Label {
        at: Point,
        text: String,
        anchor: Anchor,
        color: Color,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Debug)]
pub struct Picture {
    pub text: String,
    pub size: Point,
    pub shapes: Vec<Shape>,
}

fn label(at: Point, text: impl ToString, anchor: Anchor) -> Shape {
    Shape::Label { at, text: text.to_string(), anchor, color: INK }
}

pub fn escape_xml(text: &str) -> String {
    let printable = text.replace(|c: char| c.is_control() && !c.is_whitespace(), "");
    printable.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

impl Picture {
    pub fn svg(&self) -> String {
        let [width, height] = self.size;
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" font-size=\"12\">\n<rect \
             width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
        );
        for shape in &self.shapes {
            match shape {
                Shape::Lines { runs, color, width } => {
                    let path = runs.iter().flat_map(|run| {
                        run.iter().enumerate().map(|(k, [x, y])| {
                            format!("{}{x:.1} {y:.1}", if k == 0 { 'M' } else { 'L' })
                        })
                    });
                    writeln!(
                        svg,
                        "<path d=\"{}\" fill=\"none\" stroke=\"#{color:06x}\" \
                         stroke-width=\"{width}\" stroke-linecap=\"round\" \
                         stroke-linejoin=\"round\"/>",
                        String::from_iter(path)
                    )
                }
                Shape::Rectangle { corners: [[x, y], [right, bottom]], color } => {
                    writeln!(
                        svg,
                        "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{:.1}\" height=\"{:.1}\" \
                         fill=\"#{color:06x}\" shape-rendering=\"crispEdges\"/>",
                        right - x,
                        bottom - y
                    )
                }
                Shape::Dot { centre: [x, y], radius, color } => writeln!(
                    svg,
                    "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"#{color:06x}\"/>"
                ),
                Shape::Label { at: [x, y], text, anchor, color } => {
                    let anchor = ["start", "middle", "end"][*anchor as usize];
                    writeln!(
                        svg,
                        "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" \
                         fill=\"#{color:06x}\">{}</text>",
                        escape_xml(text)
                    )
                }
            }
            .ok();
        }
        svg + "</svg>\n"
    }
}
