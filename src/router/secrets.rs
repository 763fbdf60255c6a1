//! Keeps keys and passwords out of what a server's replies lend to a message.

/// A server may echo a few letters of a URL, so even a piece of a secret this long is hidden.
const PIECE: usize = 5;
/// The most letters of a reply that a message quotes, and the most that are searched.
const QUOTED: usize = 200;
const SEARCHED: usize = 2000;

/// The parts of a URL that may be secret.
#[derive(Clone, Default)]
pub struct Secrets(Vec<Vec<char>>);

impl Secrets {
    /// Adds a secret, both as the URL spells it and decoded.
    pub fn add(&mut self, secret: &str) {
        let decoded = percent_encoding::percent_decode_str(secret).decode_utf8_lossy();
        let spellings = [secret, &decoded].map(|spelling| spelling.chars().collect::<Vec<_>>());
        self.0.extend(spellings.into_iter().filter(|letters| !letters.is_empty()));
    }

    /// The beginning of a text, on one line, with `***` for each secret.
    pub fn quote(&self, text: &str) -> String {
        let words = text.split(|c: char| c.is_whitespace() || c.is_control());
        let words =
            words.filter(|word| !word.is_empty()).flat_map(|word| word.chars().chain([' ']));
        let letters: Vec<char> = words.take(SEARCHED).collect();
        let hidden = self.hidden(&letters);
        let mut quoted = String::new();
        for (at, &letter) in letters.iter().enumerate().take(QUOTED) {
            match hidden[at] {
                false => quoted.push(letter),
                true if at > 0 && hidden[at - 1] => {}
                true => quoted.push_str("***"),
            }
        }
        quoted.trim_end().into()
    }

    /// A short secret, such as the `1` of `?v=1`, counts only as a whole word.
    fn hidden(&self, letters: &[char]) -> Vec<bool> {
        let is_in_word = |at: usize| letters.get(at).is_some_and(|c| c.is_alphanumeric());
        let mut hidden = vec![false; letters.len()];
        for piece in self.0.iter().flat_map(|secret| secret.windows(PIECE.min(secret.len()))) {
            for (at, _) in letters.windows(piece.len()).enumerate().filter(|(_, run)| *run == piece)
            {
                let end = at + piece.len();
                if piece.len() == PIECE || !(is_in_word(at.wrapping_sub(1)) || is_in_word(end)) {
                    hidden[at..end].fill(true);
                }
            }
        }
        hidden
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_secret_is_hidden_whole_in_part_and_decoded() {
        let mut secrets = Secrets::default();
        ["open%2Fsesame", "1"].into_iter().for_each(|secret| secrets.add(secret));
        assert_eq!(secrets.quote("no key\n open/sesame here"), "no key *** here");
        assert_eq!(secrets.quote("near \"/open%2\""), "near \"/***\"");
        assert_eq!(secrets.quote("error 410 in v=1"), "error 410 in v=***");
    }
}
