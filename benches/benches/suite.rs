//! The criterion suite, one group for each crate. Everything runs on one thread.

use std::hint::black_box;
use std::time::Duration;

use anyhow::Result;
use ark_ff::{Fp64 as ArkFp64, Fp256, MontBackend, MontConfig};
use criterion::Criterion;
use essrank::codes::{
    ErrorShape, EssentialCode, Parameters, SpectralCode, SpectralDecoder, ZeroSet,
};
use essrank::field::{
    ArkField, BinaryField, CyclicExtension, Extension, Field, Fp32, Shape, seeded_rng,
};
use essrank::field::{Bn254, Constant, CurveFp, DynField, LimbFp, NumberField};
use essrank::gabidulin::GabidulinCode;
use essrank::linalg::Matrix;
use essrank::metric::{Census, Method};
use essrank::model::Decoder;
use essrank::{Code, Format, Polynomial, Recipe, Seed};
use essrank_benches::{Cubic, ESSENTIAL, EXTENSIONS, Essential, GABIDULIN, extension, gabidulin};

#[derive(MontConfig)]
#[modulus = "7"]
#[generator = "3"]
struct Seven;

#[derive(MontConfig)]
#[modulus = "2147483647"]
#[generator = "7"]
struct Mersenne;

fn bench<T>(criterion: &mut Criterion, name: &str, mut work: impl FnMut() -> T) {
    criterion.bench_function(name, |bencher| bencher.iter(&mut work));
}

fn dot<F: Field>(criterion: &mut Criterion, name: &str, field: F) {
    let x = field.random(&mut seeded_rng(1), 2 * 4096);
    bench(criterion, &format!("field/dot 4096/{name}"), || {
        let (left, right) = x.split_at(4096 * field.width());
        field.dot(black_box(left), black_box(right))
    });
}

/// Shows what the kernels add to ark-ff's own arithmetic.
fn over_bn254<F: Field>(criterion: &mut Criterion, name: &str, field: F) {
    let a = field.random(&mut seeded_rng(1), 64 * 64);
    bench(criterion, &format!("field/product 64/bn254 {name}"), || {
        field.mat_mul(Shape::new(64, 64, 64), &a, &a)
    });
    dot(criterion, &format!("bn254 {name}"), field.clone());
    multiply(criterion, &format!("bn254 {name}"), field);
}

fn multiply<F: Field>(criterion: &mut Criterion, name: &str, field: F) {
    let (x, mut out) = (field.random(&mut seeded_rng(1), 2), field.zero());
    bench(criterion, &format!("field/multiply/{name}"), || {
        field.add_product(&mut out, black_box(field.at(&x, 0)), field.at(&x, 1))
    });
}

fn fields_and_matrices(criterion: &mut Criterion) -> Result<()> {
    dot(criterion, "7 on ark-ff", ArkField::<ArkFp64<MontBackend<Seven, 1>>>::new());
    dot(criterion, "2147483647 on ark-ff", ArkField::<ArkFp64<MontBackend<Mersenne, 1>>>::new());
    over_bn254(criterion, "on ark-ff alone", ArkField::<Fp256<MontBackend<Bn254, 4>>>::new());
    let curve = CurveFp::<Bn254>::new()?;
    over_bn254(criterion, "on limbs alone", LimbFp::new(curve.characteristic())?);
    over_bn254(criterion, "on both", curve);
    for p in [7, (1 << 31) - 1] {
        let field = Fp32::new(p)?;
        dot(criterion, &format!("{p} tuned"), field);
        let a = Matrix::random(&field, 1000, 1000, &mut seeded_rng(1));
        bench(criterion, &format!("field/product 1000/{p}"), || {
            field.mat_mul(Shape::new(1000, 1000, 1000), a.limbs(), a.limbs())
        });
        bench(criterion, &format!("linalg/rank 1000/{p}"), || a.rank());
    }
    for (p, n) in EXTENSIONS {
        multiply(criterion, &format!("GF({p}^{n})"), extension(p, n)?);
    }
    multiply(criterion, "GF(2^127)", BinaryField::of_degree(127)?);
    Ok(())
}

fn decode<L: CyclicExtension>(
    criterion: &mut Criterion,
    name: &str,
    field: &L,
    n: usize,
    k: usize,
) -> Result<()> {
    let (code, word) = gabidulin(field, n, k)?;
    bench(criterion, name, || code.decode(&word).expect("the error is within the radius"));
    Ok(())
}

fn gabidulin_codes(criterion: &mut Criterion) -> Result<()> {
    for parameters @ (q, m, n, k) in GABIDULIN {
        let name = format!("gabidulin/decode/{parameters:?}");
        match q {
            2 => decode(criterion, &name, &BinaryField::of_degree(m)?, n, k)?,
            _ => decode(criterion, &name, &extension(q, m)?, n, k)?,
        }
    }
    bench(criterion, "gabidulin/build/(2, 571, 40, 20)", || {
        BinaryField::of_degree(571).map(|field| GabidulinCode::new(&field, 40, 20))
    });
    Ok(())
}

fn essential_codes(criterion: &mut Criterion) -> Result<()> {
    for parameters in ESSENTIAL {
        let fixture = Essential::new(parameters)?;
        let (code, p) = (&fixture.code, fixture.code.parameters());
        bench(criterion, &format!("codes/{parameters:?}/encode"), || code.encode(&fixture.message));
        bench(criterion, &format!("codes/{parameters:?}/syndrome"), || {
            code.spectral_syndrome(fixture.codeword.coefficients())
        });
        let radii = [p.published_radius(), p.guaranteed_radius(), p.typical_radius()];
        let algorithm1 = SpectralDecoder::algorithm1(code, Default::default())?;
        let span = SpectralDecoder::span(code, Default::default())?;
        let by_span = radii.map(|rank| ("Span", &span, rank));
        for (name, decoder, rank) in
            [("Algorithm1", &algorithm1, radii[0])].into_iter().chain(by_span)
        {
            let word = fixture.received(rank)?;
            bench(criterion, &format!("codes/{parameters:?}/{name} at rank {rank}"), || {
                decoder.correct(word.coefficients()).expect("it decodes")
            });
        }
    }
    let power_of_two = |k| extension(2, k).map(DynField::new);
    over(criterion, "2", Fp32::new(2)?, (64, 3, 16))?;
    over(criterion, "3", Fp32::new(3)?, (64, 3, 16))?;
    over(criterion, "251", Fp32::new(251)?, (32, 3, 12))?;
    over(criterion, "4", power_of_two(2)?, (32, 3, 12))?;
    over(criterion, "256", power_of_two(8)?, (32, 3, 12))?;
    over(criterion, "QQ", NumberField::rationals(), (12, 3, 6))?;
    over(criterion, "QQ(i)", NumberField::new(Constant::RootOfUnity(4))?, (12, 3, 6))
}

/// One of the paper's codes over any field, decoded at its guarantee.
fn over<F: Field>(
    criterion: &mut Criterion,
    name: &str,
    field: F,
    (n, d, rho): (usize, usize, usize),
) -> Result<()> {
    let code = EssentialCode::new(&Extension::of_degree(field.clone(), n)?, d, rho)?;
    let (rng, name) = (&mut seeded_rng(1), format!("codes/({name}, {n}, {d}, {rho})"));
    let message = field.random(rng, code.dimension());
    let word = code.encode(&message)?.add(&code.space().random_error(
        rho - 2,
        ErrorShape::Dense,
        rng,
    )?)?;
    bench(criterion, &format!("{name}/encode"), || code.encode(&message));
    bench(criterion, &format!("{name}/Span at rank {}", rho - 2), || {
        code.decode(&word).expect("it decodes")
    });
    Ok(())
}

/// A balanced code beside one of the paper's with about the same distance.
fn balanced_codes(criterion: &mut Criterion) -> Result<()> {
    let field = extension(7, 64)?;
    for (name, zeros) in [
        ("balanced (7, 64, 3, 25)", ZeroSet::balanced(64, 3, 25)?),
        ("the paper's (7, 64, 3, 16)", Parameters::new(64, 3, 16)?.into()),
    ] {
        let code = SpectralCode::new(&field, zeros)?;
        let rng = &mut seeded_rng(1);
        let message = field.base().random(rng, code.dimension());
        let error = code.space().random_error(12, ErrorShape::Dense, rng)?;
        let word = code.encode(&message)?.add(&error)?;
        bench(criterion, &format!("codes/zeros/{name}/encode"), || code.encode(&message));
        bench(criterion, &format!("codes/zeros/{name}/decode at rank 12"), || {
            code.decode(&word).expect("it decodes")
        });
    }
    Ok(())
}

fn weights(criterion: &mut Criterion) -> Result<()> {
    let code = Essential::new((5, 4, 3, 3))?.code;
    bench(criterion, "codes/weights/enumeration", || {
        Census::new(&code, &[Method::Words]).map(|words| words.count(words.indices()))
    });
    bench(criterion, "codes/weights/plain loop", || {
        let mut counts = [0; 5];
        for index in 0..5u32.pow(8) {
            let message: Vec<u32> = (0..8).map(|i| index / 5u32.pow(i) % 5).collect();
            counts[code.encode(&message).expect("it is a message").essential_rank()] += 1;
        }
        counts
    });
    Ok(())
}

fn text(criterion: &mut Criterion) -> Result<()> {
    let cubic = Cubic::new()?;
    let form = cubic.reduced.substitute(&cubic.variables)?;
    bench(criterion, "poly/essential rank of a cubic in 60 variables", || form.essential_rank());
    bench(criterion, "notation/read a cubic in 60 variables", || {
        Polynomial::parse(&cubic.text, "GF(32003)")
    });
    let code = Code::new(Recipe::essential("GF(7)", 64, 3, 16))?;
    let (words, word) = (code.words()?, code.encode(&code.random_message(Seed::default())?)?);
    for format in [Format::Array, Format::Text] {
        let printed = word.print(format);
        bench(criterion, &format!("essrank/print a word/{format:?}"), || word.print(format));
        bench(criterion, &format!("essrank/read a word/{format:?}"), || words.read(&printed));
    }
    Ok(())
}

fn main() -> Result<()> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let quick = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(700));
    let mut criterion = quick.configure_from_args();
    for group in
        [fields_and_matrices, gabidulin_codes, essential_codes, balanced_codes, weights, text]
    {
        group(&mut criterion)?;
    }
    criterion.final_summary();
    Ok(())
}
