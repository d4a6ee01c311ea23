-- The apolar ideal of a quartic in 8 variables over ZZ/32003. It reads the quartic, and then our
-- generators, each as its degree and its coefficients. It prints how many minimal generators there
-- are, if the two ideals are equal.
needsPackage "InverseSystems";
numbers = value \ select(separate(" ", first lines get stdio), word -> #word > 0);
R = ZZ/32003[x_1..x_8];
forms = {};
while #numbers > 0 do (
    monomialRow := basis(first numbers, R);
    count := numColumns monomialRow;
    forms = append(forms, (monomialRow * transpose matrix(R, {take(numbers, {1, count})}))_(0,0));
    numbers = drop(numbers, count + 1));
result = elapsedTiming inverseSystem first forms;
print first result;
print if last result == ideal drop(forms, 1) then numgens trim last result else "unequal";
