//! The words that head columns, in the world's main languages.
//!
//! They are spelled as [`folded`] leaves them. `_` joins the words of a phrase.

use unicode_normalization::UnicodeNormalization;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Latitude,
    Longitude,
    X,
    Y,
    Z,
    /// Latitude and longitude together.
    Position,
    Name,
    Id,
    /// The ends of a link.
    From,
    To,
    /// The length of a link, whatever it measures.
    Cost,
    Distance,
    Duration,
    /// Numbers that are no coordinates and no lengths.
    Postcode,
}

/// The usual headings of each role, the most telling first.
pub const HEADINGS: [(Role, &str); 14] = [
    (
        Role::Latitude,
        "lat latitude lattitude latitute latitud latitudine breite breitengrad breedte breedtegraad \
         breddgrad breddegrad leveysaste szerokosc sirka sirina szelesseg platuma laiuskraad enlem \
         lintang vi_do latitudo latitut широта ширина шырата ендік πλατος 纬度 緯度 北纬 北緯 南纬 南緯 \
         위도 북위 अक्षांश অক্ষাংশ அட்சரேகை అక్షాంశం ละติจูด เส้นรุ้ง عرض العرض רוחב",
    ),
    (
        Role::Longitude,
        "lon lng long longitude longtitude longitute longitud longitudine lange laenge langengrad \
         laengengrad lengte lengtegraad langdgrad lengdegrad længdegrad pituusaste długosc dlugosc \
         delka dlzka duzina dolzina hosszusag ilguma pikkuskraad boylam bujur kinh_do longitudo \
         longitut долгота довгота даугата дължина дужина боилық μηκος 经度 経度 經度 东经 東経 東經 西经 \
         西経 西經 경도 동경 देशांतर देशान्तर দ্রাঘিমাংশ দ্রাঘিমা தீர்க்கரேகை రేఖాంశం ลองจิจูด เส้นแวง طول \
         الطول אורך",
    ),
    (
        Role::X,
        "x xcoord xcoordinate coordx posx xpos easting rechtswert ostwert abscisse abscisa х 横坐标 橫坐標",
    ),
    (
        Role::Y,
        "y ycoord ycoordinate coordy posy ypos northing hochwert nordwert ordonnee ordenada у 纵坐标 縱坐標",
    ),
    (Role::Z, "z zcoord zcoordinate coordz posz zpos"),
    (
        Role::Position,
        "gps latlon latlng latlong lat coordinates coordinate coords coord koordinaten koordinat \
         koordinate koordinatlar coordenadas coordonnees coordinaten wspołrzedne souradnice toa_do \
         координаты координати 经纬度 經緯度 坐标 座標 좌표 พิกัด الاحداثيات wkt geometry geom geo location",
    ),
    (
        Role::Name,
        "name label title stop customer client kunde site store city town place location address \
         adresse nom nombre ort nome naam namn navn nimi nazwa nazev isim durak nama название имя \
         назва ονομα 名称 名稱 名前 地点 이름 नाम ชื่อ الاسم שם",
    ),
    (Role::Id, "id node index idx no nr number # 编号 序号 番号 번호"),
    (
        Role::From,
        "from source src origin start u tail von de desde origen fromid fromnode origem nereden откуда 起点",
    ),
    (
        Role::To,
        "to target destination dest dst end v head nach vers hasta destino toid tonode nereye куда 终点",
    ),
    (Role::Cost, "cost weight costs w value kosten gewicht peso costo"),
    (
        Role::Distance,
        "distance dist length len km miles meters metres kilometers kilometres mileage distanz \
         entfernung distancia distanza afstand odległosc mesafe jarak расстояние км 距离 距離 거리 \
         lange laenge lengte długosc delka d",
    ),
    (
        Role::Duration,
        "duration time minutes mins seconds hours min sec dauer zeit tiempo duree время 时间 時間",
    ),
    (Role::Postcode, "zip zipcode postcode postal postalcode plz pincode cep phone telephone"),
];

/// The names of rows and columns that sum up the others.
pub const TOTALS: &str = "total totals totale totali totales totaux totaal totalt subtotal sum sums summe \
    zwischensumme gesamt gesamtsumme insgesamt suma summa soma somma somme som ialt razem ogołem celkem \
    spolu osszesen ukupno yhteensa toplam jumlah tong_cong итого всего сумма разом усього συνολο σ ∑ \
    合计 总计 小计 总和 合計 總計 総計 小計 합계 총계 कुल รวม المجموع الاجمالي جمع average averages avg mean \
    mittelwert durchschnitt moyenne promedio gemiddelde srednia ortalama среднее 平均 평균";

/// The names of other rows and columns that stand beside a network. They may be parts of the names
/// of places, so they count only alone.
pub const ASIDES: &str = "min max minimum maximum median count anzahl demand demands supply load weight \
    service_time population priority bedarf demanda demande note notes remarks comments legend source \
    sources confidential hinweis hinweise anmerkungen bemerkungen notas remarques примечание 备注 備考";

/// In lower case, without the accents that people and programs drop, and with "GeoLat" as "geo lat"
/// if it `parts_words`.
pub fn folded(heading: &str, parts_words: bool) -> String {
    if heading.is_ascii()
        && !(parts_words && heading.bytes().skip(1).any(|byte| byte.is_ascii_uppercase()))
    {
        return heading.to_ascii_lowercase();
    }
    let (mut plain, mut after_lower) = (String::with_capacity(heading.len()), false);
    let mut push = |c: char| {
        // Such scripts do not set a Latin word, as the X of "X座標", apart by a space.
        let meets = |last: char| is_unspaced(last) != is_unspaced(c);
        if parts_words
            && ((after_lower && c.is_uppercase()) || plain.chars().next_back().is_some_and(meets))
        {
            plain.push(' ');
        }
        plain.extend(c.to_lowercase().map(|c| if c == 'đ' { 'd' } else { c }));
        after_lower = c.is_lowercase();
    };
    if heading.is_ascii() {
        heading.chars().for_each(push);
    } else {
        let is_accent = |c: &char| matches!(c, '\u{300}'..='\u{36f}' | '\u{64b}'..='\u{655}');
        heading.nfkd().filter(|c| !is_accent(c)).nfc().for_each(&mut push);
    }
    plain
}

/// The words of a folded heading.
pub fn words(heading: &str) -> impl Iterator<Item = &str> + Clone {
    // The vowel signs of India's and Thailand's scripts are parts of words.
    let is_letter = |c: char| c.is_alphanumeric() || matches!(c, '\u{900}'..='\u{e7f}' | '∑');
    heading.split(move |c| !is_letter(c)).filter(|word| !word.is_empty())
}

/// Whether a folded heading has a word of the lists above that splitting it cannot find: a phrase,
/// or a word of a script that has no spaces.
pub fn has_within(heading: &str, known: &str) -> bool {
    match known.split_once('_') {
        Some(phrase) => words(heading).zip(words(heading).skip(1)).any(|pair| pair == phrase),
        None => known.starts_with(is_unspaced) && heading.contains(known),
    }
}

/// Whether a folded heading is worth searching with [`has_within`].
pub fn may_hide_words(heading: &str) -> bool {
    (!heading.is_ascii() && heading.contains(is_unspaced))
        || heading.contains(" do")
        || heading.contains("_do")
        || heading.contains(" cong")
}

/// Whether a character is Thai, Chinese, Japanese or Korean.
fn is_unspaced(c: char) -> bool {
    matches!(c, '\u{e00}'..='\u{e7f}' | '\u{3040}'..='\u{9fff}' | '\u{ac00}'..='\u{d7a3}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_words_are_folded() {
        let lists = HEADINGS.iter().map(|&(_, list)| list).chain([TOTALS, ASIDES]);
        lists
            .flat_map(str::split_whitespace)
            .for_each(|word| assert_eq!(folded(word, false), word));
    }
}
