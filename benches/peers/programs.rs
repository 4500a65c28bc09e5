//! Running each program on a problem, and measuring it.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

const GBSH: &str = env!("CARGO_BIN_EXE_gbsh");

pub struct Run {
    pub seconds: f64,
    pub megabytes: f64,
    pub output: String,
}

fn peer(path: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("GBSH_PEERS").expect("benches/run sets GBSH_PEERS")).join(path)
}

/// The best of five runs, or of as many as begin within four seconds. The input file comes last.
fn measure(program: &Path, arguments: &[&str], input: &str) -> Run {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let [input_file, output_file, memory_file] =
        ["in", "out", "memory"].map(|name| folder.path().join(name));
    fs::write(&input_file, input).expect("room for the input");
    let (began, mut seconds) = (Instant::now(), f64::INFINITY);
    for _ in (0..5).take_while(|_| began.elapsed().as_secs() < 4) {
        let mut command = Command::new("time");
        command
            .args(["-f", "%M", "-o"])
            .arg(&memory_file)
            .arg(program)
            .args(arguments)
            .arg(&input_file);
        command.stdout(File::create(&output_file).expect("room for the output"));
        let start = Instant::now();
        assert!(command.status().expect("GNU time").success(), "{program:?} failed");
        seconds = seconds.min(start.elapsed().as_secs_f64());
    }
    let [memory, output] =
        [memory_file, output_file].map(|path| fs::read_to_string(path).expect("text"));
    Run { seconds, megabytes: memory.trim().parse::<f64>().expect("kibibytes") / 1024.0, output }
}

pub fn gbsh(script: &str, threads: usize) -> Run {
    measure(GBSH.as_ref(), &["--threads", &threads.to_string()], script)
}

pub fn msolve(options: &[&str], system: &str) -> Run {
    measure(&peer("msolve/sage_wheels/bin/msolve"), &[options, &["-f"]].concat(), system)
}

pub fn grobx(system: &str) -> Option<Run> {
    const PROGRAM: &str = "import sys, grobx
print(grobx.groebner(open(sys.argv[1]).read(), order='grevlex', threads=1).basis)";
    let python = peer("venv/bin/python");
    python.exists().then(|| {
        // Starting Python is not grobx's doing.
        let start = measure(&python, &["-c", "import grobx"], "").seconds;
        let run = measure(&python, &["-c", PROGRAM], system);
        Run { seconds: run.seconds - start, ..run }
    })
}

pub fn singular(script: &str) -> Run {
    let run = measure(
        "Singular".as_ref(),
        &["-q", "--no-warn", "--no-rc", "--cpus=1"],
        &format!("{script}\nquit;"),
    );
    assert!(!run.output.contains('?'), "{}", run.output);
    let lines: Vec<&str> = run.output.lines().filter(|line| !line.starts_with("//")).collect();
    Run { output: lines.join("\n"), ..run }
}

/// A system, written out so that every program can read it.
pub struct System {
    pub variables: Vec<String>,
    pub polys: Vec<String>,
}

impl System {
    /// From a script that declares a ring and ends with a list.
    pub fn of(script: &str) -> Self {
        let mut shell = gbsh::Shell::new();
        let [polys, variables] = [script, "gens(ring())"].map(|code| {
            let list = shell.run(code).expect("the script is right").replace(' ', "");
            list.trim().trim_matches(['[', ']']).split(',').map(String::from).collect()
        });
        Self { variables, polys }
    }

    pub fn for_gbsh(&self, coefficients: &str, order: &str) -> String {
        format!(
            "R.<{}> = {coefficients}[{order}]\nF = [{}]\n",
            self.variables.join(","),
            self.polys.join(",")
        )
    }

    pub fn for_msolve(&self, characteristic: u64) -> String {
        format!("{}\n{characteristic}\n{}\n", self.variables.join(","), self.polys.join(",\n"))
    }

    pub fn for_singular(&self, coefficients: &str, order: &str) -> String {
        let (variables, polys) = (self.variables.join(","), self.polys.join(","));
        format!(
            "option(redSB); ring r = {coefficients},({variables}),{order}; short = 0; ideal F = \
             {polys};\n"
        )
    }
}
