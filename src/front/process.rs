//! Settings of the whole process, which a library must not make unasked.

use std::panic;
use std::sync::Once;

/// glibc keeps twice as much free memory as the largest block it has seen freed. With less, each
/// small network of a batch fetches its pages from the kernel again, which costs 7 % of the time.
pub fn keep_freed_blocks() {
    let mut block = Vec::<u8>::new();
    let _ = block.try_reserve_exact(4 << 20);
    drop(std::hint::black_box(block));
}

/// Some damaged xls files make their parser panic. The library turns that into an error that names
/// the file, so the panic's own message is only noise.
pub fn quieten_workbook_parser() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        let report_bug = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            let file = panic.location().map_or("", |place| place.file());
            if !["calamine-", "cfb-"].iter().any(|parser| file.contains(parser)) {
                report_bug(panic);
            }
        }));
    });
}
