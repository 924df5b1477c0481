#Requires -Version 5.1
#Requires -RunAsAdministrator
# Host changes from DBA Desk. Read it, then run it on the server, and collect from the instance.
# It is for a stand-alone instance. Running it again does no harm.
[CmdletBinding()]
param(
    # Restarts SQL Server at the end. Moving master needs it.
    [switch] $Restart,
    # The named instance, if the desk has not yet seen it.
    [string] $InstanceName,
    # For an install: the path of setup.exe, consent to its licence, and the first sysadmins.
    [string] $Setup,
    [switch] $AcceptLicense,
    [string[]] $SysAdmins = @([Security.Principal.WindowsIdentity]::GetCurrent().Name)
)
$ErrorActionPreference = 'Stop'

#VALUES#

if (-not $InstanceName) { $InstanceName = $SeenName }
if (-not $InstanceName) { $InstanceName = 'MSSQLSERVER' }
$Engine = if ($InstanceName -eq 'MSSQLSERVER') { 'MSSQLSERVER' } else { 'MSSQL$' + $InstanceName }
$Agent = if ($InstanceName -eq 'MSSQLSERVER') { 'SQLSERVERAGENT' } else { 'SQLAgent$' + $InstanceName }
$EngineSid = 'NT SERVICE\' + $Engine
$Root = 'HKLM:\SOFTWARE\Microsoft\Microsoft SQL Server'

function Assert-Exit([string] $What) {
    if ($LASTEXITCODE -ne 0) { throw "$What ended with code $LASTEXITCODE." }
}

function Install-Instance {
    if (-not $Setup -or -not $AcceptLicense) { throw 'An install needs -Setup and -AcceptLicense.' }
    $bytes = New-Object byte[] 24
    [Security.Cryptography.RandomNumberGenerator]::Create().GetBytes($bytes)
    $password = 'Aa1_' + ([Convert]::ToBase64String($bytes) -replace '[+/]', '_')
    # Only this Windows user, on this machine, can decrypt the file.
    $vault = Join-Path $env:USERPROFILE "sa-$InstanceName.xml"
    [pscredential]::new('sa', (ConvertTo-SecureString $password -AsPlainText -Force)) |
        Export-Clixml -LiteralPath $vault
    $file = Join-Path $env:USERPROFILE "ConfigurationFile-$InstanceName.ini"
    Set-Content -LiteralPath $file -Encoding Unicode -Value @(
        '[OPTIONS]', 'ACTION="Install"', 'FEATURES=SQLENGINE', 'QUIET="True"', 'SECURITYMODE="SQL"',
        'TCPENABLED="1"', 'AGTSVCSTARTUPTYPE="Automatic"', ('INSTANCENAME="{0}"' -f $InstanceName),
        ('SQLSYSADMINACCOUNTS=' + (($SysAdmins | ForEach-Object { '"{0}"' -f $_ }) -join ' ')))
    & $Setup "/ConfigurationFile=$file" "/SAPWD=$password" /IACCEPTSQLSERVERLICENSETERMS | Out-Host
    if ($LASTEXITCODE -eq 3010) { Write-Warning 'Windows needs a restart.' } else { Assert-Exit 'Setup' }
    Write-Host "The sa password is in $vault. Read it with Import-Clixml."
}

function Get-Arguments {
    $key = Get-Item -LiteralPath "$Server\Parameters"
    $key.GetValueNames() | Where-Object { $_ -match '^SQLArg\d+$' } |
        Sort-Object { [int] $_.Substring(6) } | ForEach-Object { $key.GetValue($_) }
}

# Case matters: -e is the error log and -E is not.
function Assert-Essentials([string[]] $Arguments) {
    foreach ($letter in '-d', '-e', '-l') {
        if (@($Arguments -clike ($letter + '?*')).Count -ne 1) {
            throw "The startup parameters must hold $letter exactly once. They were not changed."
        }
    }
}

function Set-Arguments([string[]] $Arguments) {
    Assert-Essentials $Arguments
    $before = @(Get-Arguments)
    Write-Host "Startup parameters were: $($before -join ';')"
    $names = @(0..($Arguments.Count - 1) | ForEach-Object { "SQLArg$_" })
    for ($at = 0; $at -lt $Arguments.Count; $at++) {
        Set-ItemProperty -LiteralPath "$Server\Parameters" -Name $names[$at] -Value $Arguments[$at]
    }
    (Get-Item -LiteralPath "$Server\Parameters").GetValueNames() |
        Where-Object { $_ -match '^SQLArg\d+$' -and $names -notcontains $_ } |
        ForEach-Object { Remove-ItemProperty -LiteralPath "$Server\Parameters" -Name $_ }
}

function Grant-VolumeMaintenance {
    $sid = '*' + ([Security.Principal.NTAccount] $EngineSid).Translate([Security.Principal.SecurityIdentifier]).Value
    $policy = Join-Path $env:TEMP ([guid]::NewGuid().ToString())
    secedit /export /cfg "$policy.inf" /areas USER_RIGHTS /quiet
    Assert-Exit 'secedit'
    # The right's list is replaced whole, so those who hold it now are named again.
    $holders = @(@(Get-Content -LiteralPath "$policy.inf") -match '^SeManageVolumePrivilege' |
        ForEach-Object { ($_ -split '=', 2)[1].Trim() -split ',' })
    if ($holders -notcontains $sid) {
        Set-Content -LiteralPath "$policy.inf" -Encoding Unicode -Value @(
            '[Unicode]', 'Unicode=yes', '[Version]', 'signature="$CHICAGO$"', 'Revision=1',
            '[Privilege Rights]', ('SeManageVolumePrivilege = ' + (($holders + $sid) -join ',')))
        secedit /configure /db "$policy.sdb" /cfg "$policy.inf" /areas USER_RIGHTS /quiet
        Assert-Exit 'secedit'
    }
    Remove-Item -Path "$policy.*"
}

# Through SQL Server's own provider, which also moves the service's rights and keys.
function Set-Account([string] $Name, [string] $Account) {
    $provider = Get-CimInstance -Namespace 'root\Microsoft\SqlServer' -ClassName __NAMESPACE |
        Where-Object Name -like 'ComputerManagement*' | Sort-Object Name | Select-Object -Last 1
    $service = Get-CimInstance -Namespace "root\Microsoft\SqlServer\$($provider.Name)" -ClassName SqlService |
        Where-Object ServiceName -eq $Name
    if ($service.StartName -eq $Account) { return }
    if (-not $Restart) { throw 'Changing a service account can restart the service. Give -Restart.' }
    $password = ''
    if ($Account -notmatch '\$$|^NT (SERVICE|AUTHORITY)\\|^LocalSystem$') {
        $password = (Get-Credential -UserName $Account -Message "The account for $Name").GetNetworkCredential().Password
    }
    $result = Invoke-CimMethod -InputObject $service -MethodName SetServiceAccount `
        -Arguments @{ ServiceStartName = $Account; ServiceStartPassword = $password }
    if ($result.ReturnValue -ne 0) { throw "The account of $Name was not changed: code $($result.ReturnValue)." }
}

if ($Install -and -not (Get-Service -Name $Engine -ErrorAction SilentlyContinue)) {
    Install-Instance
    $Restart = $true
}
$Id = (Get-Item -LiteralPath "$Root\Instance Names\SQL").GetValue($InstanceName)
if (-not $Id) { throw "There is no instance $InstanceName on this machine." }
if (Test-Path -LiteralPath "$Root\$Id\Cluster") { throw 'This is a failover cluster instance. Use Configuration Manager.' }
$Server = "$Root\$Id\MSSQLServer"
$Arguments = @(Get-Arguments)
Assert-Essentials $Arguments

$Moves = @{}
if ($MasterFolder) {
    foreach ($argument in $Arguments -cmatch '^-[dl]') {
        $old = $argument.Substring(2)
        $new = [IO.Path]::Combine($MasterFolder, [IO.Path]::GetFileName($old))
        if ($new -eq $old) { continue }
        if (-not $Restart) { throw 'Moving master stops SQL Server. Give -Restart.' }
        if (Test-Path -LiteralPath $new) { throw "$new exists. Move it away first." }
        $Moves[$old] = $new
    }
}
$AgentRan = (Get-Service -Name $Agent -ErrorAction SilentlyContinue).Status -eq 'Running'

foreach ($folder in @($DataFolder, $LogFolder, $BackupFolder, $ErrorLogFolder, $MasterFolder) -ne '') {
    [void] [IO.Directory]::CreateDirectory($folder)
    # A share's rights are given on its own server.
    if ($folder.StartsWith('\\')) { continue }
    $acl = Get-Acl -LiteralPath $folder
    $acl.AddAccessRule([Security.AccessControl.FileSystemAccessRule]::new(
        $EngineSid, 'FullControl', 'ContainerInherit, ObjectInherit', 'None', 'Allow'))
    Set-Acl -LiteralPath $folder -AclObject $acl
}
if ($DataFolder) { Set-ItemProperty -LiteralPath $Server -Name DefaultData -Value $DataFolder }
if ($LogFolder) { Set-ItemProperty -LiteralPath $Server -Name DefaultLog -Value $LogFolder }
if ($BackupFolder) { Set-ItemProperty -LiteralPath $Server -Name BackupDirectory -Value $BackupFolder }

if ($Port) {
    $rule = "SQL Server $InstanceName, TCP $Port"
    if (-not (Get-NetFirewallRule -DisplayName $rule -ErrorAction SilentlyContinue)) {
        New-NetFirewallRule -DisplayName $rule -Direction Inbound -Protocol TCP -LocalPort $Port `
            -Profile Domain, Private -Action Allow | Out-Null
    }
    # The ports in use stay, so that the desk and other clients still get in.
    $tcp = "$Server\SuperSocketNetLib\Tcp"
    $now = (Get-Item -LiteralPath "$tcp\IPAll").GetValue('TcpPort')
    $ports = @("$Port,$SeenPort,$now" -split '[, ]+' -ne '' | Select-Object -Unique)
    Set-ItemProperty -LiteralPath $tcp -Name Enabled -Value 1
    Set-ItemProperty -LiteralPath "$tcp\IPAll" -Name TcpPort -Value ($ports -join ',')
    Set-ItemProperty -LiteralPath "$tcp\IPAll" -Name TcpDynamicPorts -Value ''
}

if ($InstantFileInitialization) { Grant-VolumeMaintenance }
if ($EngineAccount) { Set-Account $Engine $EngineAccount }
if ($AgentAccount) { Set-Account $Agent $AgentAccount }

$Wanted = @($Arguments | Where-Object { $RemoveParameters -cnotcontains ($_.Trim() -creplace '^-T\s+', '-T') })
foreach ($parameter in $AddParameters) {
    # Only trace flags and -y may stand more than once.
    if ($parameter -cnotmatch '^-[Tty]') {
        $Wanted = @($Wanted | Where-Object { $_ -ceq $parameter -or -not $_.StartsWith($parameter.Substring(0, 2)) })
    }
    if ($Wanted -cnotcontains $parameter) { $Wanted += $parameter }
}
if ($ErrorLogFolder) {
    $Wanted = @($Wanted | ForEach-Object {
        if ($_ -clike '-e*') { '-e' + [IO.Path]::Combine($ErrorLogFolder, 'ERRORLOG') } else { $_ } })
}
Assert-Essentials $Wanted

if ($Restart) { Stop-Service -Name $Engine -Force }
try {
    foreach ($old in $Moves.Keys) {
        [IO.File]::Copy($old, $Moves[$old])
        if ((Get-FileHash -LiteralPath $old).Hash -ne (Get-FileHash -LiteralPath $Moves[$old]).Hash) {
            throw "The copy of $old differs from it."
        }
        $Wanted = @($Wanted | ForEach-Object {
            if ($_.Substring(2) -eq $old) { $_.Substring(0, 2) + $Moves[$old] } else { $_ } })
    }
    if (($Wanted -join ';') -cne ($Arguments -join ';')) { Set-Arguments $Wanted }
    if ($Restart) { Start-Service -Name $Engine }
} catch {
    Set-Arguments $Arguments
    if ($Restart) { Start-Service -Name $Engine }
    throw
} finally {
    if ($Restart -and $AgentRan) { Start-Service -Name $Agent -ErrorAction Continue }
}
foreach ($old in $Moves.Keys) { Write-Host "$old is no longer used. Delete it once the desk confirms the move." }
if (-not $Restart) { Write-Host "The changes for $Target take effect when SQL Server restarts." }
