@echo off
rem One run: a month of buying stock each day and meeting its demand.
rem Any program will do, if the last line that it prints is a number or a JSON object of numbers.
setlocal
set /a "stock=%1, draw=%3 %% 65537, missed=0, day=0, price=100, delivered=stock"
if %2==far set /a "price=90, delivered=stock * 7 / 10"
:next
set /a "draw=(draw * 75 + 74) %% 65537, short=draw %% 61 - delivered, day+=1"
if %short% gtr 0 set /a "missed+=short"
if %day% lss 30 goto next
rem A batch file has whole numbers alone, so these are in hundredths.
set /a "shortage=missed * 100 / 30"
set /a "cost=price * stock + 4 * shortage"
echo {"cost": %cost%e-2, "shortage": %shortage%e-2}
