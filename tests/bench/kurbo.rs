// Parses and prints each line of standard input with kurbo.
use std::io::{self, BufRead, Write};

fn main() -> io::Result<()> {
    let mut output = io::BufWriter::new(io::stdout().lock());
    for line in io::stdin().lock().lines() {
        let path = kurbo::BezPath::from_svg(&line?).expect("valid path data");
        path.write_to(&mut output)?;
        output.write_all(b"\n")?;
    }
    Ok(())
}
