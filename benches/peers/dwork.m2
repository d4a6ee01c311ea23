-- Whether a^5 + ... + e^5 + t*a*b*c*d*e is smooth over QQ. It reads t, and prints 1 or 0.
t = value first lines get stdio;
R = QQ[x_1..x_5];
f = sum(gens R, v -> v^5) + t * product gens R;
-- Each run makes a new ideal, so none finds a basis cached.
runs = apply(50, i -> elapsedTiming dim ideal jacobian ideal f);
print format(0, 9, 99, 99, min(first \ runs));
print if last first runs == 0 then 1 else 0;
