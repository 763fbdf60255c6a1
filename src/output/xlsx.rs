//! A route as an Excel workbook (ECMA-376) of one sheet.

use std::fmt::Write as _;
use std::io::{self, Write};

use quick_xml::escape::escape;

use super::package::Package;
use super::rows;
use crate::input::Instance;
use crate::input::cells::OwnCell;
use crate::network::Node;

/// The most rows that a sheet of Excel's has, with its header.
pub const MAX_XLSX_ROWS: usize = 1 << 20;
const MAX_XLSX_COLUMNS: usize = 1 << 14;
/// Excel keeps 15 digits of a number, so a longer id must be text.
const LARGEST_NUMBER: f64 = 1e15;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"#;
const SCHEMAS: &str = "http://schemas.openxmlformats.org";

/// Writes the rows that [`write_csv`](crate::output::write_csv) does. Text stays text, be it a
/// postcode with a zero in front or what looks like a formula.
pub fn write_xlsx(mut out: impl Write, instance: &Instance, order: &[Node]) -> io::Result<()> {
    out.write_all(&workbook(instance, order)?)
}

fn workbook(instance: &Instance, order: &[Node]) -> io::Result<Vec<u8>> {
    let kind = |part: &str| {
        format!("application/vnd.openxmlformats-officedocument.spreadsheetml.{part}+xml")
    };
    let relation = |kind: &str, target: &str| {
        format!(
            r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships"><Relationship Id="rId1" Type="{SCHEMAS}/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let types = format!(
        r#"<Types xmlns="{SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/><Override PartName="/xl/workbook.xml" ContentType="{}"/><Override PartName="/xl/worksheets/sheet1.xml" ContentType="{}"/></Types>"#,
        kind("sheet.main"),
        kind("worksheet")
    );
    let book = format!(
        r#"<workbook xmlns="{SCHEMAS}/spreadsheetml/2006/main" xmlns:r="{SCHEMAS}/officeDocument/2006/relationships"><sheets><sheet name="route" sheetId="1" r:id="rId1"/></sheets></workbook>"#
    );
    let parts = [
        ("[Content_Types].xml", types),
        ("_rels/.rels", relation("officeDocument", "xl/workbook.xml")),
        ("xl/workbook.xml", book),
        ("xl/_rels/workbook.xml.rels", relation("worksheet", "worksheets/sheet1.xml")),
    ];
    let mut package = Package::default();
    for (name, content) in parts {
        package.add(name, &mut |out| write!(out, "{DECLARATION}\n{content}"))?;
    }
    package.add("xl/worksheets/sheet1.xml", &mut |out| write_sheet(out, instance, order))?;
    package.finish()
}

fn write_sheet(out: &mut dyn Write, instance: &Instance, order: &[Node]) -> io::Result<()> {
    write!(
        out,
        r#"{DECLARATION}<worksheet xmlns="{SCHEMAS}/spreadsheetml/2006/main"><sheetData>"#
    )?;
    let (mut count, mut xml) = (0, String::new());
    rows::for_each(instance, order, &mut |cells| {
        count += 1;
        if count > MAX_XLSX_ROWS || cells.len() > MAX_XLSX_COLUMNS {
            return Err(io::Error::other(
                "the route does not fit in a sheet of Excel's; write CSV",
            ));
        }
        xml.clear();
        write_row(&mut xml, count, cells).map_err(io::Error::other)?;
        out.write_all(xml.as_bytes())
    })?;
    out.write_all(b"</sheetData></worksheet>")
}

fn write_row(xml: &mut String, row: usize, cells: &[OwnCell]) -> std::fmt::Result {
    write!(xml, r#"<row r="{row}">"#)?;
    for (column, cell) in cells.iter().enumerate().filter(|(_, cell)| !cell.text.is_empty()) {
        write!(xml, r#"<c r="{}{row}""#, letters(column))?;
        match cell.number.filter(|value| value.abs() < LARGEST_NUMBER) {
            Some(value) => write!(xml, "><v>{value}</v></c>")?,
            None => write!(
                xml,
                r#" t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>"#,
                text(&cell.text)
            )?,
        }
    }
    xml.write_str("</row>")
}

/// A, B, …, Z, AA.
fn letters(column: usize) -> String {
    let before = if column >= 26 { letters(column / 26 - 1) } else { String::new() };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}

/// What XML cannot hold is written as `_x001B_`, and so what looks like that must be too.
fn text(cell: &str) -> String {
    let mut safe = String::new();
    for (at, c) in cell.char_indices() {
        let is_like_code =
            cell[at..].starts_with("_x") && cell.as_bytes().get(at + 6) == Some(&b'_');
        if is_like_code
            || (c < ' ' && c != '\n' && c != '\t')
            || matches!(c, '\u{fffe}' | '\u{ffff}')
        {
            safe.push_str(&format!("_x{:04X}_", u32::from(c)));
        } else {
            safe.push(c);
        }
    }
    escape(safe).into_owned()
}
