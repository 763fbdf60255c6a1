use tsp3opt::formats::{self, read_tour};

use super::*;

const KML: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Map</name><Folder>
<Placemark><name>A &amp; &#252;</name><LookAt><longitude>1</longitude></LookAt>
  <Point><coordinates>
    13.25,52.5,0
  </coordinates></Point></Placemark>
<Placemark><name><![CDATA[<B>]]></name><Point><coordinates>-70.5, -33.75</coordinates></Point></Placemark>
</Folder></Document></kml>"#;

fn gpx(tag: &str) -> String {
    format!(
        r#"<{tag} lat="52.5" lon="13.25"><ele>30</ele><name>A &amp; ü</name><link><name>web</name></link></{tag}>
        <{tag} lon='-70.5' lat='-33.75'><name>&lt;B></name></{tag}>"#
    )
}

#[test]
fn gpx_kml_and_kmz_give_the_same_stops() {
    let files = [
        format!("<gpx><metadata><name>Trip</name></metadata>{}</gpx>", gpx("wpt")).into_bytes(),
        format!("<gpx><rte><name>R</name>{}</rte></gpx>", gpx("rtept")).into(),
        KML.into(),
        zipped(&[("images/pin.png", "\0"), ("doc.kml", KML)]),
    ];
    for file in files {
        let Instance { network, warnings, .. } = read(file);
        assert_eq!(points(&network), [[52.5, 13.25, 0.], [-33.75, -70.5, 0.]]);
        assert_eq!((labels(&network), warnings), ("A & ü|<B>".into(), vec![]));
    }
}

#[test]
fn what_is_left_out_or_guessed_is_told() {
    let line = "<Placemark><LineString><coordinates>1,2 3,4</coordinates></LineString></Placemark></Folder>";
    assert_warned(&[
        (&KML.replace("</Folder>", line), "not points were skipped: 1"),
        (&format!("<gpx><trk><trkseg>{}</trkseg></trk></gpx>", gpx("trkpt")), "the track"),
        (
            &format!("<gpx>{}<rte><rtept lat=\"1\" lon=\"2\"/></rte></gpx>", gpx("wpt")),
            "not waypoints",
        ),
    ]);
}

#[test]
fn faults_are_refused_and_no_entity_is_expanded() {
    let entity = |definition: &str| {
        format!(
            r#"<!DOCTYPE gpx [<!ENTITY e {definition}>]><gpx><wpt lat="1" lon="2"><name>&e;</name></wpt></gpx>"#
        )
    };
    assert_refused(&[
        (&entity("SYSTEM \"Cargo.toml\""), "is not expanded"),
        (&entity("\"ha\""), "is not expanded"),
        ("<gpx>\n<wpt lat=\"1\"/></gpx>", "line 2: this <wpt> has no lon"),
        ("<gpx>\n\n<wpt lat=\"95\" lon=\"200\"/></gpx>", "line 3: latitude 95"),
        (&KML[..KML.len() - 17], "cut short"),
        ("<gpx></gpx>", "no waypoints"),
        (&format!("<gpx>{}", "<a>".repeat(100)), "nesting"),
        ("<!DOCTYPE html><html><table></table></html>", "only GPX and KML"),
    ]);
}

#[test]
fn a_written_route_returns_to_its_start_and_reads_back() {
    let instance = read("id,name,lat,lon\n7,A<,1,2\n9,,3,181\n8,A<,1,2\n");
    let (order, mut file) = ([2, 1, 0].map(Node::new), Vec::new());
    formats::write_gpx(&mut file, &instance, &order).unwrap();
    let text = String::from_utf8(file).unwrap();
    assert_eq!((text.matches("<wpt ").count(), text.matches("<rtept ").count()), (3, 4));
    assert!(text.contains(r#"<rtept lat="3" lon="-179"><name>9</name>"#), "{text}");
    assert_eq!(
        read_tour(Cursor::new(text.clone()), "tour", &instance.network).unwrap().nodes(),
        order
    );
    let again = read(text);
    assert_eq!((numbers(&again.network), again.warnings.len()), (vec![8, 9, 7], 0));
}

#[test]
fn another_programs_route_is_a_tour_by_its_positions() {
    let network = read("name,lat,lon\n<B>,-33.75,-70.5\nA & ü,52.5,13.25\n").network;
    let route = format!("<gpx><rte>{}</rte></gpx>", gpx("rtept"));
    assert_eq!(
        read_tour(Cursor::new(route), "tour", &network).unwrap().nodes(),
        [1, 0].map(Node::new)
    );
}

fn kml(body: &str) -> String {
    format!("<?xml version=\"1.0\"?>\n<kml><Document>\n{body}</Document></kml>")
}

fn mark(name: &str, east: u8) -> String {
    format!(
        "<Placemark><name>{name}</name><Point><coordinates>{east},50</coordinates></Point></Placemark>"
    )
}

fn link(target: &str) -> String {
    format!("<NetworkLink><name>x</name><Link><href> {target} </href></Link></NetworkLink>")
}

#[test]
fn links_within_an_archive_are_followed_once() {
    let archive = zipped(&[
        ("layers/unused.kml", kml(&mark("X", 9))),
        ("doc.kml", kml(&(mark("A", 1) + &link("./Layers/my%20stops.kml") + &link("more.kml")))),
        ("layers/my stops.kml", kml(&(mark("B", 2) + &link("../more.kml") + &link("../doc.kml")))),
        ("more.kml", kml(&mark("C", 3))),
    ]);
    let instance = read(archive);
    assert_eq!((labels(&instance.network), kinds(&instance)), ("A|B|C".into(), vec![]));
}

#[test]
fn any_other_link_is_named_and_not_fetched() {
    let outside = link("https://example.invalid/a.kml?key=secret");
    let text = kml(&(mark("A", 1) + &mark("B", 2) + &outside));
    for instance in [read(&text), read(zipped(&[("doc.kml", &text)]))] {
        let warning = instance.warnings.concat();
        assert!(
            warning.contains("example.invalid/a.kml") && !warning.contains("secret"),
            "{warning}"
        );
        assert_eq!(instance.network.size(), 2);
    }
    assert_refused(&[(&kml(&outside), "line 3: it has no places of its own")]);
}

#[test]
fn the_encoding_that_the_xml_declares_is_used() {
    let declaring = |label: &str, name: &[u8]| {
        let (head, tail) =
            (format!("<?xml version='1.0' encoding='{label}'?><kml>"), mark("B", 2) + "</kml>");
        [
            head.as_bytes(),
            b"<Placemark><name>",
            name,
            b"</name><Point><coordinates>1,50</coordinates></Point></Placemark>",
            tail.as_bytes(),
        ]
        .concat()
    };
    for (label, name) in [
        ("ISO-8859-2", &b"\xa3\xb1ka"[..]),
        ("windows-1250", b"\xa3\xb9ka"),
        ("UTF-16", "Łąka".as_bytes()),
    ] {
        for bytes in [declaring(label, name), zipped(&[("doc.kml", declaring(label, name))])] {
            assert_eq!(labels(&read(bytes).network), "Łąka|B");
        }
    }
    let error = read_with(declaring("ebcdic", b"A"), &ReadOptions::default()).unwrap_err();
    assert!(
        error.to_string().contains("\"ebcdic\", which is not known; give --encoding"),
        "{error}"
    );
}
