-- The essential rank of a cubic over ZZ/32003, as the rank of its first catalecticant.
-- It reads 5 linear forms in 60 variables and a cubic in them, and builds the form before timing.
numbers = value \ select(separate(" ", first lines get stdio), word -> #word > 0);
R = ZZ/32003[x_1..x_60];
linear = (vars R) * transpose matrix(R, pack(60, take(numbers, 300)));
S = ZZ/32003[y_1..y_5];
f = sub((basis(3, S) * transpose matrix(S, {drop(numbers, 300)}))_(0,0), linear);
result = elapsedTiming rank lift(last coefficients diff(vars R, f), ZZ/32003);
print first result;
print last result;
