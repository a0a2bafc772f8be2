BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $arrow = Invoke-CloudInference -Path $server load latency
    $undecided = Invoke-CloudInference -XValue (1..200) -YValue (2..201)
}

Describe 'Test-CloudRelation' {
    It 'is <Passes> for <Name>' -ForEach @(
        @{ Name = 'the expected verdict on rows'; Passes = $true; Run = { Import-Csv $server | Test-CloudRelation load latency -Expect XCausesY } }
        @{ Name = 'another verdict'; Passes = $false; Run = { $arrow | Test-CloudRelation -Expect YCausesX, Independent } }
        @{ Name = 'the pair named the other way round'; Passes = $true; Run = { $arrow | Test-CloudRelation latency load -Expect YCausesX } }
        @{ Name = 'too little confidence'; Passes = $false; Run = { $arrow | Test-CloudRelation -Expect XCausesY -MinimumConfidence 0.995 } }
        @{ Name = 'Undecided when any model is expected'; Passes = $false; Run = { $undecided | Test-CloudRelation -Expect XCausesY, YCausesX, Independent, Confounded } }
        @{ Name = 'Undecided when it is expected'; Passes = $true; Run = { $undecided | Test-CloudRelation -Expect Undecided } }
        @{ Name = 'one failure among several'; Passes = $false; Run = { Test-CloudRelation -InputObject $arrow, $undecided -Expect XCausesY } }
    ) {
        & $Run | Should -BeExactly $Passes
    }

    It 'fails with <Id> for <Name>' -ForEach @(
        @{ Name = 'no input'; Id = 'NoResults'; Run = { @() | Test-CloudRelation -Expect Independent } }
        @{ Name = 'a pair that is absent'; Id = 'NoResults'; Run = { $arrow | Test-CloudRelation load region -Expect Independent } }
        @{ Name = 'rows without names'; Id = 'InvalidOption'; Run = { Import-Csv $server | Test-CloudRelation -Expect Independent } }
        @{ Name = 'an option on a result'; Id = 'InvalidOption'; Run = { $arrow | Test-CloudRelation -Given region -Expect XCausesY } }
        @{ Name = 'confidence from Classic'; Id = 'InvalidOption'; Run = { Test-CloudRelation -Path $server load latency -Method Classic -Expect XCausesY -MinimumConfidence 0.5 } }
        @{ Name = 'a group that cannot be analysed'; Id = 'TooFewRows'; Run = { Test-CloudRelation -Path $server load latency -GroupBy request -Expect XCausesY } }
    ) {
        $Run | Should -Throw -ErrorId "$Id,*"
    }
}
