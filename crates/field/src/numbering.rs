//! Vectors over a finite set by number: digits, projective points and the Gray code.
//!
//! Checkpoints and printed witnesses hold these numbers, so the orders must never change.

use std::ops::Range;

/// The digits of a number, lowest first, and then zeros for ever.
#[inline]
pub fn digits(mut number: u64, base: u64) -> impl Iterator<Item = u64> {
    std::iter::repeat_with(move || {
        let digit = number % base;
        number /= base;
        digit
    })
}

fn points_ending_at(q: u64, place: usize) -> u64 {
    q.saturating_pow(place.min(64) as u32)
}

/// How many vectors over q elements end with a 1 in one of these places, or the largest number if
/// there are more. With all the places, they are the points of a projective space.
pub fn count_points(q: u64, places: Range<usize>) -> u64 {
    places.map(|place| points_ending_at(q, place)).fold(0, u64::saturating_add)
}

/// For one of the vectors that end with a 1 in the place `first` or a later one: the place of that
/// 1, and its number among the vectors that end there.
pub fn locate_point(q: u64, first: usize, mut number: u64) -> (usize, u64) {
    let mut place = first;
    while number >= points_ending_at(q, place) {
        number -= points_ending_at(q, place);
        place += 1;
    }
    (place, number)
}

/// The digits of a number's word in the Gray code modulo p: each of its own, minus the next.
pub fn gray_digits(number: u64, p: u64) -> impl Iterator<Item = u64> {
    let difference = move |(digit, next): (u64, u64)| {
        digit.checked_sub(next).unwrap_or_else(|| p - next + digit)
    };
    digits(number, p).zip(digits(number / p, p)).map(difference)
}

/// The one digit of that word which is 1 more, modulo p, than in the word before. The number is not 0.
#[inline]
pub fn gray_step(number: u64, p: u64) -> usize {
    match p {
        2 => number.trailing_zeros() as usize,
        _ => digits(number, p).take_while(|&digit| digit == 0).count(),
    }
}
