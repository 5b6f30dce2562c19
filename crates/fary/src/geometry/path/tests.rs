use fastrand::Rng;

use super::*;

fn line(points: &[(i32, i32)]) -> Path {
    Path::polyline(points.iter().map(|&(x, y)| Point::new(x.into(), y.into())).collect())
}

fn crossings(paths: &[Path]) -> usize {
    let paths = Paths::new(paths.to_vec()).unwrap();
    assert_eq!(paths.list_crossings().len(), paths.crossings());
    paths.crossings()
}

#[test]
fn paths_cross_only_where_they_change_sides() {
    let level = line(&[(0, 0), (4, 0), (8, 0)]);
    let others: [(&[_], _); 9] = [
        (&[(2, 1), (2, -1)], 1),
        (&[(4, 1), (4, 0), (5, -1)], 1),
        (&[(3, 1), (4, 0), (5, 1)], 0),
        (&[(1, 1), (1, 0), (6, 0), (6, -1)], 1),
        (&[(6, 1), (6, 0), (1, 0), (1, -1)], 1),
        (&[(1, 1), (1, 0), (6, 0), (6, 1)], 0),
        (&[(1, 1), (1, 0), (9, 0), (9, -1)], 0),
        (&[(2, 1), (2, 0)], 0),
        (&[(0, 1), (0, -1)], 0),
    ];
    for (points, expected) in others {
        assert_eq!(crossings(&[level.clone(), line(points)]), expected, "{points:?}");
        assert_eq!(crossings(&[line(points), level.clone()]), expected, "{points:?}");
    }
}

/// Graphs of functions on a coarse grid touch and run together all the time. Two of them cross as
/// often as the sign of their difference changes.
#[test]
fn the_count_is_that_of_the_changes_of_sign() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..400 {
        let heights: Vec<Vec<i32>> =
            (0..6).map(|_| (0..9).map(|_| rng.i32(0..3)).collect()).collect();
        let mut expected = 0;
        for (index, one) in heights.iter().enumerate() {
            for two in &heights[..index] {
                let differences = one.iter().zip(two).map(|(a, b)| (a - b).signum());
                let signs: Vec<_> = differences.filter(|&sign| sign != 0).collect();
                expected += signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
            }
        }
        let is_upright = rng.bool();
        let path = |heights: &Vec<i32>| {
            let is_corner =
                |x: usize| x.is_multiple_of(8) || heights[x - 1] + heights[x + 1] != 2 * heights[x];
            let kept = (0..9).filter(|&x| is_corner(x) || rng.bool());
            let mut points: Vec<_> = kept.map(|x| (x as i32, heights[x])).collect();
            if is_upright {
                points = points.into_iter().map(|(x, y)| (y, x)).collect();
            }
            if rng.bool() {
                points.reverse();
            }
            line(&points)
        };
        let paths: Vec<_> = heights.iter().map(path).collect();
        assert_eq!(crossings(&paths), expected, "{paths:?}");
    }
}

#[test]
fn the_points_of_a_curve_follow_it_within_a_quarter_of_a_point() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..50 {
        let cubic = Cubic([(); 4].map(|()| Point::new(900.0 * rng.f64(), 900.0 * rng.f64())));
        let path = Path::of_pieces(&[cubic]);
        let points = path.points();
        for t in (0..=300).map(|step| f64::from(step) / 300.0) {
            let u = 1.0 - t;
            let weights = [u * u * u, 3.0 * u * u * t, 3.0 * u * t * t, t * t * t];
            let sum = |part: fn(Point) -> f64| (0..4).map(|i| weights[i] * part(cubic.0[i])).sum();
            let on = Point::new(sum(|at| at.x), sum(|at| at.y));
            assert!(
                points.windows(2).any(|ends| on.distance(on.nearest_on(ends[0], ends[1])) < 0.25)
            );
        }
    }
}

#[test]
fn a_shortened_path_keeps_its_course() {
    let short = line(&[(0, 0), (3, 0), (3, 20), (30, 20)]).shortened([5.0, 7.0]);
    let expected = [(3.0, 4.0), (3.0, 20.0), (23.0, 20.0)];
    assert_eq!(short.points().len(), 3);
    for (point, (x, y)) in short.points().iter().zip(expected) {
        assert!(point.distance(Point::new(x, y)) < 1e-4);
    }
    assert_eq!(line(&[(0, 0), (3, 0)]).shortened([2.0, 2.0]), line(&[(0, 0), (3, 0)]));
}
