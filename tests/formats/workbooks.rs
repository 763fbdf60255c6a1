use calamine::{Data, Reader, Xlsx};
use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};
use tsp3opt::formats::{self, ReadErrorKind, read_tour};

use super::*;

/// One workbook, as openpyxl, xlwt and odfpy write it: notes, places below a title, and a matrix.
pub const BOOKS: [&[u8]; 3] = [
    include_bytes!("samples/round.xlsx"),
    include_bytes!("samples/round.xls"),
    include_bytes!("samples/round.ods"),
];

/// Places with cells of many types and formats, a merged header, a hidden row and a far note, as
/// openpyxl, xlwt and odfpy write them.
pub const TYPED: [&[u8]; 3] = [
    include_bytes!("samples/typed.xlsx"),
    include_bytes!("samples/typed.xls"),
    include_bytes!("samples/typed.ods"),
];

/// A workbook with the cells of this CSV.
pub fn book_of(text: &str) -> Vec<u8> {
    book_with(text, |_| ())
}

fn book_with(text: &str, change: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    for (row, line) in (0..).zip(text.lines()) {
        for (column, cell) in (0..).zip(line.split(',')) {
            match cell.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number),
                Err(_) if cell.starts_with('=') => sheet.write(row, column, Formula::new(cell)),
                Err(_) => sheet.write(row, column, cell),
            }
            .unwrap();
        }
    }
    change(sheet);
    book.save_to_buffer().unwrap()
}

/// Each cell of a written workbook, with its number format.
fn written(book: &[u8]) -> Vec<(Data, String)> {
    let mut book = Xlsx::new(Cursor::new(book)).unwrap();
    let (mut reader, mut cells) = (book.worksheet_cells_reader("route").unwrap(), Vec::new());
    while let Some((cell, style)) = reader.next_cell_with_style_id().unwrap() {
        let format = reader.styles()[style].number_format.as_ref().map(|it| it.format_code.clone());
        cells.push((cell.get_value().clone().into(), format.unwrap_or_default()));
    }
    cells
}

fn sheet(book: &[u8], name: &str) -> Result<Instance, ReadError> {
    read_with(
        book,
        &options(|options| (options.sheet, options.keep_rows) = (Some(name.into()), true)),
    )
}

fn part(archive: &[u8], name: &str) -> String {
    let mut archive = zip::ZipArchive::new(Cursor::new(archive)).unwrap();
    std::io::read_to_string(archive.by_name(name).unwrap()).unwrap()
}

#[test]
fn the_first_sheet_with_a_network_is_read_and_the_others_are_named() {
    for book in BOOKS {
        let instance = read(book);
        assert_eq!(
            points(&instance.network),
            [[52.5, 13.25, 0.], [48.125, 11.5, 0.], [-33.75, -70.5, 0.]]
        );
        assert_eq!(labels(&instance.network), "Süd|=B|C & D");
        assert_eq!(
            instance.warnings,
            ["sheet \"Monday\" was used; --sheet \"Minutes\" reads another"]
        );
        for name in ["minutes", "3"] {
            let matrix = sheet(book, name).unwrap();
            assert_eq!(lengths(&matrix.network), [0., 1., 2., 3., 0., f64::INFINITY, 5., 6., 0.]);
            assert!(matrix.warnings.is_empty());
        }
        assert!(sheet(book, "Friday").unwrap_err().to_string().contains("\"Notes\", \"Monday\""));
        assert!(
            sheet(book, "Notes")
                .unwrap_err()
                .to_string()
                .contains("sheet \"Notes\": no coordinates")
        );
    }
}

#[test]
fn a_written_workbook_keeps_text_as_text_and_reads_back() {
    let table = "name,code,x,y,kg\n=1+1,01067,0,0,1.5\n007,+49 30,3,0,2\n\"_x0041_\u{1}<\",12345678901234567,3,4,-3\n";
    let order = [2, 0, 1].map(Node::new);
    for (instance, words) in [
        (
            read(table),
            &["=1+1", "01067", "007", "+49 30", "12345678901234567", "_x0041_\u{1}<"][..],
        ),
        (sheet(BOOKS[1], "Monday").unwrap(), &["01067", "10115"]),
    ] {
        let mut book = Vec::new();
        formats::write_xlsx(&mut book, &instance, &order).unwrap();
        let cells: Vec<Data> = written(&book).into_iter().map(|(value, _)| value).collect();
        assert!(words.iter().all(|&word| cells.contains(&Data::String(word.into()))), "{cells:?}");
        assert!(
            cells.contains(&Data::Float(3.0))
                && !part(&book, "xl/worksheets/sheet1.xml").contains("<f>")
        );
        let again = read(&book).network;
        let names = order.map(|node| instance.network.labels().unwrap()[node.index()].clone());
        assert_eq!((labels(&again), numbers(&again)), (names.join("|"), vec![3, 1, 2]));
        assert_eq!(read_tour(Cursor::new(book), "tour", &instance.network).unwrap().nodes(), order);
    }
}

/// A workbook of one sheet with these rows.
fn with_rows(rows: &str) -> Vec<u8> {
    let names =
        ["[Content_Types].xml", "_rels/.rels", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"];
    let (instance, mut book) = (read("0.5 0\n"), Vec::new());
    formats::write_xlsx(&mut book, &instance, &[Node::new(0)]).unwrap();
    let mut parts = names.map(|name| (name, part(&book, name))).to_vec();
    parts.push((
        "xl/worksheets/sheet1.xml",
        format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
    ));
    zipped(&parts)
}

#[test]
fn a_fault_names_its_sheet_and_row() {
    let row = |at: usize, y: &str| {
        format!(r#"<row r="{at}"><c r="A{at}"><v>1.5</v></c><c r="B{at}"{y}</v></c></row>"#)
    };
    let good = row(1, "><v>2") + &row(2, "><v>3") + &row(3, "><v>5");
    let book = with_rows(&(good + &row(4, r#" t="e"><v>#N/A"#)));
    let error = read_with(book, &ReadOptions::default()).unwrap_err();
    assert!(error.to_string().contains("sheet \"route\": row 4: \"#N/A\""), "{error}");
}

#[test]
fn each_format_tells_of_merged_cells_hidden_rows_and_far_notes() {
    for book in TYPED {
        let instance = read(book);
        assert_eq!(labels(&instance.network), "Lager|Amsel|Birke|Dorn");
        assert_eq!(points(&instance.network)[3], [51.0054, 13.7433, 0.]);
        assert_eq!(kinds(&instance), ["hidden-rows", "left-out"], "{:?}", instance.warnings);
        assert!(instance.warnings[0].starts_with("row 5 is hidden"));
        assert!(instance.warnings[1].contains("IV65536 (\"checked\")"));
    }
}

#[test]
fn a_saved_row_keeps_each_cells_value_type_and_format() {
    for book in TYPED {
        let (instance, order) = (read(book), [0, 1, 2, 3].map(Node::new));
        let (mut route, mut table) = (Vec::new(), Vec::new());
        formats::write_xlsx(&mut route, &instance, &order).unwrap();
        let cells = written(&route);
        let first = cells.iter().skip_while(|(value, _)| *value != Data::String("Lager".into()));
        let shown = first.skip(1).take(9).map(|(value, format)| match value {
            Data::DateTime(moment) => format!("{} as {format}", moment.as_f64()),
            value => format!("{value:?} as {format}"),
        });
        let expected = [
            "Float(51.0556) as 0.0000",
            "Float(13.7229) as 0.0000",
            "String(\"01067\") as @",
            "Float(1067.0) as 00000",
            "45719 as dd.mm.yyyy",
            "0.375 as hh:mm",
            "Float(0.15) as 0.0%",
            "Bool(true) as General",
            "String(\"=A1\") as General",
        ];
        assert_eq!(shown.collect::<Vec<_>>(), expected);
        formats::write_csv(&mut table, &instance, &order).unwrap();
        assert!(
            String::from_utf8(table)
                .unwrap()
                .contains("01067,1067,2025-03-03,9:00:00,0.15,true,'=A1")
        );
    }
}

#[test]
fn a_text_that_no_cell_holds_is_an_error() {
    let instance = read(format!("name,x,y,note\nA,0,0,\nB,3,4,{}\n", "a".repeat(32_768)));
    let error = formats::write_xlsx(Vec::new(), &instance, &[0, 1].map(Node::new)).unwrap_err();
    assert!(error.to_string().contains("cell D3 is longer than the 32767"), "{error}");
}

#[test]
fn a_formula_without_a_saved_value_is_named() {
    let matrix = read(book_of(",A,B,C,D\nA,0,1,2,3\nB,=C2,0,4,5\nC,=D2,=D3,0,6\nD,=E2,=E3,=E4,0"));
    assert_eq!(kinds(&matrix), ["unsaved-formulas"]);
    assert!(matrix.warnings[0].contains("B3, B4, C4, B5, C5 and 1 more"));
    let rows = "<row><c><v>1.5</v></c><c><v>2</v></c></row>".repeat(3)
        + "<row><c><v>4</v></c><c><f>B1</f><v/></c></row>";
    let formula = r#"<table:table-cell table:formula="of:=[.B1]"/>"#;
    let cell = r#"<table:table-cell office:value-type="float" office:value="1.5"/>"#;
    let folded = format!(
        r#"<table:table-row table:number-rows-repeated="3">{cell}{cell}</table:table-row><table:table-row>{cell}{formula}</table:table-row>"#
    );
    for book in [with_rows(&rows), ods(&folded)] {
        let error = read_with(book, &ReadOptions::default()).unwrap_err().to_string();
        assert!(
            error.contains("a formula with no saved value counts as an empty cell, in B4"),
            "{error}"
        );
    }
}

#[test]
fn a_whole_number_that_no_double_holds_is_noticed() {
    let rows = ["1.5", "2.5", "9007199254740993"]
        .map(|x| format!("<row><c><v>{x}</v></c><c><v>7</v></c></row>"));
    assert_eq!(
        read(with_rows(&rows.concat())).network.lost_digits().unwrap().text,
        "9007199254740993"
    );
}

fn ods(rows: &str) -> Vec<u8> {
    zipped(&[("content.xml", format!(r#"<table:table table:name="a">{rows}</table:table>"#))])
}

#[test]
fn a_cell_that_is_merged_down_stands_in_each_row_and_times_are_seconds() {
    let book = book_with("from,to,time\nA,B\n,C\nB,C", |sheet| {
        sheet.merge_range(1, 0, 2, 0, "A", &Format::new()).unwrap();
        for (row, seconds) in [(1, 60.0), (2, 3930.0), (3, 90_000.0)] {
            let format = Format::new().set_num_format("h:mm");
            sheet.write_with_format(row, 2, seconds / 86_400.0, &format).unwrap();
        }
    });
    assert_eq!(
        lengths(&read(book).network),
        [0., 60., 3930., 60., 0., 90_000., 3930., 90_000., 0.]
    );
}

/// Spelling out the empty cells of any of these would take gigabytes.
#[test]
fn memory_follows_the_filled_cells() {
    let places: String = (0..20_000).map(|at| format!("{at}.5,{}\n", at % 97)).collect();
    let book =
        book_with(&places, |sheet| (0..20_000).for_each(|row| _ = sheet.write(row, 16_383, "ok")));
    assert_eq!(read(book).network.size(), 20_000);
    let row = |repeats: u32, cells: &str| {
        format!(
            r#"<table:table-row table:number-rows-repeated="{repeats}">{cells}</table:table-row>"#
        )
    };
    let cell = |repeats: u32, value: &str| {
        format!(r#"<table:table-cell table:number-columns-repeated="{repeats}" {value}/>"#)
    };
    let (number, gap) = (r#"office:value-type="float" office:value="1.5""#, cell(16_383, ""));
    let far = row(3, &cell(2, number)) + &row(1_000_000, &gap) + &row(1, &(gap + &cell(1, number)));
    assert_eq!(read(ods(&far)).network.size(), 3);
    let error = read_with(ods(&row(1_000_000, &cell(1024, number))), &ReadOptions::default());
    assert_eq!(error.unwrap_err().kind(), ReadErrorKind::TooLarge);
}

#[test]
fn an_archive_that_unpacks_past_the_limit_is_refused() {
    let mut book = with_rows("");
    let directory = book.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    book[directory + 24..directory + 28].copy_from_slice(&(3_u32 << 30).to_le_bytes());
    assert_eq!(
        read_with(book, &ReadOptions::default()).unwrap_err().kind(),
        ReadErrorKind::TooLarge
    );
}

#[test]
fn a_note_past_the_headings_is_written_too() {
    let word = |text: &str| format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#);
    let place = |name, x: u8, y: u8| format!("{}<c><v>{x}</v></c><c><v>{y}</v></c>", word(name));
    let mut rows = vec![["name", "x", "y"].map(word).concat()];
    rows.extend([place("A", 0, 0), place("B", 3, 4) + &word("ring twice"), place("C", 6, 0)]);
    let rows: String = rows.iter().map(|row| format!("<row>{row}</row>")).collect();
    let mut table = Vec::new();
    formats::write_csv(&mut table, &read(with_rows(&rows)), &[0, 1, 2].map(Node::new)).unwrap();
    assert!(String::from_utf8(table).unwrap().contains("B,3,4,ring twice,2,2,5,10"));
}
