BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Assert-CloudRelation' {
    It 'is silent when the verdict is expected, unless -PassThru is given' {
        Assert-CloudRelation -Path $server load latency -Expect XCausesY | Should -BeNullOrEmpty
        (Assert-CloudRelation -Path $server load latency -Expect XCausesY -PassThru).Cause | Should -Be load
    }

    It 'explains a failure' {
        { Import-Csv $server | Select-Object -First 90 | Assert-CloudRelation load latency -Expect Independent, Confounded } |
            Should -Throw -ErrorId 'UnexpectedRelation,*' -ExpectedMessage 'Expected Independent or Confounded*but found XCausesY*Codelengths*YCausesX*Warning:*90 rows*'
    }
}
