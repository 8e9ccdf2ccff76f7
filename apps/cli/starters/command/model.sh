# One run: a month of buying stock each day and meeting its demand.
# Any program will do, if the last line that it prints is a number or a JSON object of numbers.
LC_ALL=C awk -v stock="$1" -v supplier="$2" -v seed="$3" 'BEGIN {
  srand(seed)
  price = supplier == "near" ? 1 : 0.9
  delivered = supplier == "near" ? 1 : 0.7
  for (day = 0; day < 30; day++) {
    missed = -30 * log(1 - rand()) - delivered * stock
    if (missed > 0) shortage += missed / 30
  }
  printf "{\"cost\": %f, \"shortage\": %f}\n", price * stock + 4 * shortage, shortage
}'
