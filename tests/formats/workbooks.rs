use tsp3opt::formats::{self, ReadErrorKind, read_tour};

use super::*;

/// One workbook, as openpyxl, xlwt and odfpy write it: notes, places below a title, and a matrix.
pub const BOOKS: [&[u8]; 3] = [
    include_bytes!("samples/round.xlsx"),
    include_bytes!("samples/round.xls"),
    include_bytes!("samples/round.ods"),
];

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
            &[
                ">=1+1</t>",
                ">01067</t>",
                ">007</t>",
                ">+49 30</t>",
                "567</t>",
                "<v>1.5</v>",
                "<v>12</v>",
            ][..],
        ),
        (sheet(BOOKS[1], "Monday").unwrap(), &[">01067</t>", ">10115</t>", "<v>48.125</v>"]),
    ] {
        let mut book = Vec::new();
        formats::write_xlsx(&mut book, &instance, &order).unwrap();
        let xml = part(&book, "xl/worksheets/sheet1.xml");
        assert!(words.iter().all(|word| xml.contains(word)) && !xml.contains("<f>"), "{xml}");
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
    let far = r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>"#;
    for (last, words) in [
        (row(7, r#" t="e"><v>#N/A"#), "sheet \"route\": row 7: \"#N/A\""),
        (far.into(), "row 1048576"),
    ] {
        let error =
            read_with(with_rows(&(good.clone() + &last)), &ReadOptions::default()).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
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
