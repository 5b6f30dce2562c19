//! The baseline for colour coding: one breadth-first search for each random labelling.
//!
//! Standard input holds `S T MOST_CROSSINGS LABELLINGS` and then each vertex's clockwise neighbours,
//! a line each. It prints the seconds that the searches took, and how many of them found a route.

use std::collections::HashMap;
use std::time::Instant;

/// A way out of a face, across the edge from `left` to `right`.
struct Exit {
    left: usize,
    right: usize,
    beyond: usize,
}

/// The face on the left of each directed edge, and the number of faces.
fn faces(clockwise: &[Vec<usize>]) -> (HashMap<(usize, usize), usize>, usize) {
    let (mut faces, mut count) = (HashMap::new(), 0);
    for (vertex, around) in clockwise.iter().enumerate() {
        for &other in around {
            let (mut from, mut to) = (vertex, other);
            count += usize::from(!faces.contains_key(&(from, to)));
            while !faces.contains_key(&(from, to)) {
                faces.insert((from, to), count - 1);
                let place = clockwise[to].iter().position(|&back| back == from).expect("an edge");
                (from, to) = (to, clockwise[to][(place + 1) % clockwise[to].len()]);
            }
        }
    }
    (faces, count)
}

fn main() {
    let numbers =
        |line: String| line.split_whitespace().flat_map(str::parse).collect::<Vec<usize>>();
    let mut clockwise: Vec<_> =
        std::io::stdin().lines().map_while(Result::ok).map(numbers).collect();
    let [source, target, most, labellings] = clockwise.remove(0)[..] else {
        panic!("four numbers")
    };
    let (faces, count) = faces(&clockwise);
    let mut exits: Vec<Vec<Exit>> = (0..count).map(|_| Vec::new()).collect();
    for (&(left, right), &beyond) in &faces {
        exits[faces[&(right, left)]].push(Exit { left, right, beyond });
    }
    let starts: Vec<_> = clockwise[source].iter().map(|&next| faces[&(source, next)]).collect();
    let mut is_goal = vec![false; count];
    clockwise[target].iter().for_each(|&next| is_goal[faces[&(target, next)]] = true);

    let start = Instant::now();
    let mut labels = vec![0_u64; clockwise.len().div_ceil(64)];
    let (mut random, mut found) = (0x9E37_79B9_7F4A_7C15_u64, 0);
    let (mut seen_in, mut queue) = (vec![0; count], Vec::new());
    for round in 1..=labellings {
        for word in &mut labels {
            random ^= random << 13;
            random ^= random >> 7;
            random ^= random << 17;
            *word = random;
        }
        let is_left = |vertex: usize| labels[vertex / 64] >> (vertex % 64) & 1 == 1;
        queue.clear();
        queue.extend(starts.iter().map(|&face| (face, 0)));
        starts.iter().for_each(|&face| seen_in[face] = round);
        let mut next = 0;
        while let Some(&(face, crossings)) = queue.get(next).filter(|entry| entry.1 <= most) {
            next += 1;
            if is_goal[face] {
                found += 1;
                break;
            }
            for exit in &exits[face] {
                if is_left(exit.left) & !is_left(exit.right) && seen_in[exit.beyond] != round {
                    seen_in[exit.beyond] = round;
                    queue.push((exit.beyond, crossings + 1));
                }
            }
        }
    }
    println!("{} {found}", start.elapsed().as_secs_f64());
}
