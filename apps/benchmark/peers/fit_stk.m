% Fits and predicts with STK, and prints the times and the fitted hyperparameters.
pkg load stk
files = argv();
data = dlmread(files{1}, ',');
targets = dlmread(files{2}, ',');
x = data(:, 1:end - 2);
y = data(:, end - 1);

began = cputime();
model = stk_model(@stk_materncov52_aniso, columns(x));
model.lognoisevariance = log(data(:, end));
model.param = stk_param_estim(model, x, y);
fitted = cputime();
stk_predict(model, x, y, targets);

% STK's range is sqrt(2) lengthscales, and it stores the log of its inverse.
lengthscales = exp(-model.param(2:end)) / sqrt(2);
printf('\n{"fit":%g,"predict":%g,"variance":%.12g,"lengthscales":[%s],"megabytes":%g}\n', ...
  fitted - began, cputime() - fitted, exp(model.param(1)), sprintf('%.12g,', lengthscales)(1:end - 1), getrusage().maxrss / 1024);
