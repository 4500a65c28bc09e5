//! The Jupyter kernel. One thread serves the sockets, and each cell runs on another.

mod answers;
mod cell;
mod wire;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

use serde_json::{Value as Json, json};
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use tokio::time::sleep;
use zeromq::{PubSocket, RouterSocket, Socket, SocketRecv, SocketSend};

use self::cell::{Cell, Outbox, Signal};
use self::wire::{Request, Wire};
use super::Exit;
use crate::eval::{Interpreter, Mode};
use crate::render::{Screen, error_report};
use crate::syntax::Source;

type Outcome<T> = Result<T, Box<dyn Error>>;

/// How long outputs gather before they are sent.
const PULSE: Duration = Duration::from_millis(200);

fn data_folder() -> Option<PathBuf> {
    let folders = directories::BaseDirs::new()?;
    Some(if cfg!(target_os = "macos") {
        folders.home_dir().join("Library/Jupyter")
    } else {
        folders.data_dir().join("jupyter")
    })
}

pub fn install() -> Outcome<PathBuf> {
    let chosen =
        std::env::var_os("JUPYTER_DATA_DIR").filter(|path| !path.is_empty()).map(PathBuf::from);
    let folder = chosen
        .or_else(data_folder)
        .ok_or("there is no home folder; set JUPYTER_DATA_DIR")?
        .join("kernels")
        .join("gbsh");
    let program = std::env::current_exe()?;
    let specification = json!({
        "argv": [program.to_string_lossy(), "kernel", "run", "{connection_file}"],
        "display_name": "gbsh",
        "language": "gbsh",
        "interrupt_mode": "message",
    });
    std::fs::create_dir_all(&folder)?;
    std::fs::write(folder.join("kernel.json"), format!("{specification:#}\n"))?;
    Ok(folder)
}

/// The cell under way.
struct Running {
    request: Request,
    outbox: Outbox,
    answer: Option<mpsc::Sender<String>>,
}

struct Kernel {
    interpreter: Interpreter,
    wire: Wire,
    shell: RouterSocket,
    control: RouterSocket,
    input: RouterSocket,
    broadcast: PubSocket,
    signals: UnboundedSender<Signal>,
    running: Option<Running>,
    count: usize,
    /// After an error, the cells that were queued behind it are not run.
    is_aborting: bool,
}

async fn bound<S: Socket>(connection: &Json, name: &str) -> Outcome<S> {
    let (address, port) = (
        connection["ip"].as_str().ok_or("the connection file has no ip")?,
        connection[name].as_u64().ok_or(format!("the connection file has no {name}"))?,
    );
    let endpoint = match connection["transport"].as_str() {
        Some("ipc") => format!("ipc://{address}-{port}"),
        _ if address.contains(':') && !address.starts_with('[') => {
            format!("tcp://[{address}]:{port}")
        }
        _ => format!("tcp://{address}:{port}"),
    };
    let mut socket = S::new();
    socket.bind(&endpoint).await?;
    Ok(socket)
}

pub fn serve(interpreter: Interpreter, connection_file: &Path) -> Outcome<()> {
    let connection: Json = serde_json::from_str(&std::fs::read_to_string(connection_file)?)?;
    let key = connection["key"].as_str().ok_or("the connection file has no key")?;
    if !key.is_empty()
        && connection["signature_scheme"].as_str().is_some_and(|scheme| scheme != "hmac-sha256")
    {
        return Err("only hmac-sha256 signatures are known".into());
    }
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime.block_on(async {
        let (signals, received) = unbounded_channel();
        let heartbeat = bound(&connection, "hb_port").await?;
        let mut kernel = Kernel {
            interpreter,
            wire: Wire::new(key),
            shell: bound(&connection, "shell_port").await?,
            control: bound(&connection, "control_port").await?,
            input: bound(&connection, "stdin_port").await?,
            broadcast: bound(&connection, "iopub_port").await?,
            signals,
            running: None,
            count: 0,
            is_aborting: false,
        };
        kernel.run(heartbeat, received).await;
        // The last messages are still on their way.
        sleep(Duration::from_millis(50)).await;
        Ok(())
    })
}

impl Kernel {
    async fn run(&mut self, mut heartbeat: RouterSocket, mut signals: UnboundedReceiver<Signal>) {
        let (mut pulse, mut is_over) = (tokio::time::interval(PULSE), false);
        while !is_over {
            tokio::select! {
                Ok(ping) = heartbeat.recv() => drop(heartbeat.send(ping).await),
                Ok(message) = self.control.recv() => is_over = self.handle(message, true).await,
                Ok(message) = self.shell.recv(), if self.running.is_none() => {
                    is_over = self.handle(message, false).await;
                }
                Ok(message) = self.input.recv() => self.pass_answer(message),
                Some(signal) = signals.recv() => self.obey(signal).await,
                _ = pulse.tick(), if self.running.is_some() => self.flush().await,
                () = sleep(Duration::from_millis(20)), if self.is_aborting => {
                    self.is_aborting = false;
                }
            }
        }
    }

    fn pass_answer(&mut self, message: zeromq::ZmqMessage) {
        if let Some(reply) = self.wire.decode(message)
            && let Some(asker) = self.running.as_mut().and_then(|running| running.answer.take())
        {
            asker.send(reply.content["value"].as_str().unwrap_or_default().into()).ok();
        }
    }

    /// A front end that has gone away is no reason to stop, here or in a reply.
    async fn publish(&mut self, parent: &Request, kind: &'static str, content: Json) {
        self.broadcast.send(self.wire.encode(&[kind.into()], parent, kind, &content)).await.ok();
        tokio::task::yield_now().await;
    }

    async fn reply(&mut self, request: &Request, content: Json, is_control: bool) {
        let message = self.wire.encode(
            &request.identities,
            request,
            &request.kind().replace("_request", "_reply"),
            &content,
        );
        if is_control { &mut self.control } else { &mut self.shell }.send(message).await.ok();
        self.publish(request, "status", json!({"execution_state": "idle"})).await;
    }

    /// Says whether the kernel is to end.
    async fn handle(&mut self, message: zeromq::ZmqMessage, is_control: bool) -> bool {
        let Some(request) = self.wire.decode(message) else { return false };
        self.publish(&request, "status", json!({"execution_state": "busy"})).await;
        let content = match request.kind() {
            "execute_request" if self.is_aborting || self.running.is_some() => {
                Some(json!({"status": "aborted", "execution_count": self.count}))
            }
            "execute_request" => {
                self.start(request).await;
                return false;
            }
            "interrupt_request" => {
                self.interpreter.resources.interrupt.raise();
                Some(json!({"status": "ok"}))
            }
            "shutdown_request" => {
                Some(json!({"status": "ok", "restart": request.content["restart"] == true}))
            }
            _ => answers::to(&request, &self.interpreter),
        };
        match content {
            Some(content) => self.reply(&request, content, is_control).await,
            None => self.publish(&request, "status", json!({"execution_state": "idle"})).await,
        }
        request.kind() == "shutdown_request"
    }

    async fn start(&mut self, request: Request) {
        let (content, outbox) = (&request.content, Outbox::default());
        let (code, is_counted) = (
            content["code"].as_str().unwrap_or_default(),
            content["silent"] != true && content["store_history"] != false,
        );
        self.count += usize::from(is_counted);
        if content["silent"] != true {
            self.publish(
                &request,
                "execute_input",
                json!({"code": code, "execution_count": self.count}),
            )
            .await;
        }
        let (source, mode) = (
            Source::new(format!("cell {}", self.count), code),
            if is_counted { Mode::Prompt(self.count) } else { Mode::Script },
        );
        let cell = Cell::new(
            outbox.clone(),
            (content["allow_stdin"] == true).then(|| self.signals.clone()),
        );
        let (interpreter, signals) = (self.interpreter.clone(), self.signals.clone());
        interpreter.resources.interrupt.take();
        std::thread::spawn(move || {
            signals.send(Signal::Finished(interpreter.run(source, mode, Box::new(cell)))).ok()
        });
        self.running = Some(Running { request, outbox, answer: None });
    }

    async fn flush(&mut self) {
        let Some(Running { request, outbox, .. }) = &self.running else { return };
        let (request, outputs) = (request.clone(), outbox.take(self.count));
        for (kind, content) in outputs.into_iter().filter(|_| request.content["silent"] != true) {
            self.publish(&request, kind, content).await;
        }
    }

    async fn obey(&mut self, signal: Signal) {
        self.flush().await;
        let Some(mut running) = self.running.take() else { return };
        let request = running.request.clone();
        let error = match signal {
            Signal::Ask(prompt, answer) => {
                // The outputs travel on another socket, and should be shown first.
                sleep(Duration::from_millis(30)).await;
                self.input
                    .send(self.wire.encode(
                        &request.identities,
                        &request,
                        "input_request",
                        &json!({"prompt": prompt, "password": false}),
                    ))
                    .await
                    .ok();
                running.answer = Some(answer);
                self.running = Some(running);
                return;
            }
            Signal::Finished(outcome) => {
                outcome.err().filter(|error| Exit::after(error) != Exit::Done)
            }
        };
        let mut content = json!({"status": "ok", "payload": [], "user_expressions": {}});
        if let Some(error) = error {
            let (report, name) = (
                error_report(&error, Screen::default()),
                if Exit::after(&error) == Exit::Interrupted { "Interrupted" } else { "Error" },
            );
            content = json!({
                "ename": name,
                "evalue": report.lines().next().unwrap_or_default().trim_start_matches("error: "),
                "traceback": Vec::from_iter(report.lines()),
            });
            self.publish(&request, "error", content.clone()).await;
            (content["status"], self.is_aborting) = (
                "error".into(),
                request.content["stop_on_error"] != false && request.content["silent"] != true,
            );
        }
        content["execution_count"] = self.count.into();
        self.reply(&request, content, false).await;
    }
}
