//! Chunks in, results out: in parallel, in order, and in bounded memory.
//!
//! This thread reads chunks, rayon works on them, and one more thread prints each chunk's result
//! in turn. A short queue between them bounds what is in flight.

use std::sync::mpsc::{Receiver, sync_channel};

use crate::output::Output;
use crate::problem::{Result, Status, tell};

/// What a chunk came to.
#[derive(Default)]
pub struct Finished {
    pub out: Vec<u8>,
    pub messages: String,
    pub status: Status,
}

pub type Job<'a> = Box<dyn FnOnce() -> Finished + Send + 'a>;

/// Runs the jobs that `next` gives, up to the first `None`.
pub fn run<'a>(output: &mut Output, next: &mut dyn FnMut() -> Option<Job<'a>>) -> Result<Status> {
    let (queue, results) = sync_channel::<Receiver<Finished>>(4 * rayon::current_num_threads());
    std::thread::scope(|threads| {
        let printer = threads.spawn(move || print(results, output));
        rayon::in_place_scope_fifo(move |workers| {
            while let Some(job) = next() {
                let (sender, result) = sync_channel(1);
                if queue.send(result).is_err() {
                    return;
                }
                workers.spawn_fifo(move |_| _ = sender.send(job()));
            }
        });
        printer.join().expect("printing does not panic")
    })
}

fn print(results: Receiver<Receiver<Finished>>, output: &mut Output) -> Result<Status> {
    let mut status = Status::Done;
    for finished in results.iter().filter_map(|result| result.recv().ok()) {
        tell(&finished.messages);
        output.write(&finished.out)?;
        status = status.max(finished.status);
    }
    Ok(status)
}
