//! The `gbsh` command.

#[global_allocator]
static ALLOCATOR: gbsh::CountingAllocator = gbsh::CountingAllocator;

fn main() -> std::process::ExitCode {
    gbsh::run_command_line()
}
