# Validates a data set with Pester 5 or 6: Invoke-Pester examples/Server.Tests.ps1
BeforeAll {
    Import-Module (Join-Path $PSScriptRoot '../Cloud.psd1')
    $rows = Import-CloudData -LiteralPath (Join-Path $PSScriptRoot 'server.csv')
}

Describe 'The server log' {
    It 'shows load driving latency' {
        $rows | Assert-CloudRelation -X load -Y latency -Expect XCausesY -MinimumConfidence 0.8
    }

    It 'shows the same in every region, or at least nothing against it' {
        $rows | Assert-CloudRelation -X load -Y latency -GroupBy region -Expect XCausesY, Undecided
    }

    It 'has no link between the room temperature and latency' {
        $rows | Test-CloudRelation -X temperature -Y latency -Expect Independent | Should -BeTrue
    }
}
