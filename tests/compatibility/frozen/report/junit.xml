<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="reprove" tests="3" failures="0" errors="0">
  <testsuite name="logistic" tests="3" failures="0" errors="0" skipped="0" time="0">
    <testcase classname="logistic" name="hopf" time="0">
      <system-out>printed: 10.47
recomputed: 10.47198
verdict: agrees</system-out>
    </testcase>
    <testcase classname="logistic" name="period" time="0">
      <system-out>printed: 20.944
recomputed: 41.887902
verdict: erratum
cause: possible cause: the value is too small by a factor of 2</system-out>
    </testcase>
    <testcase classname="logistic" name="stable" time="0">
      <system-out>recomputed: holds (0.710914)
verdict: agrees</system-out>
    </testcase>
  </testsuite>
</testsuites>
