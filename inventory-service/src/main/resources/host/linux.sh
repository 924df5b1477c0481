#!/usr/bin/env bash
# Host changes from DBA Desk. Read it, then run it as root on the server, and collect from the
# instance. Running it again does no harm.
#   --restart         restarts SQL Server at the end. Moving master needs it.
#   --move-port       leaves the port that the desk now uses. Change the estate's URL too.
#   --accept-license  for an install, which also needs the edition in MSSQL_PID.
set -euo pipefail
PATH="$PATH:/opt/mssql/bin"

#VALUES#

fail() {
  printf '%s\n' "$1" >&2
  exit 1
}

restart='' move_port='' license=''
for option in "$@"; do
  case "$option" in
    --restart) restart=yes ;;
    --move-port) move_port=yes ;;
    --accept-license) license=yes ;;
    *) fail "Unknown option $option." ;;
  esac
done
[[ $(id -u) == 0 ]] || fail 'Run it as root.'
if [[ $Port && $SeenPort && $Port != "$SeenPort" && ! $move_port ]]; then
  fail "The desk connects on port $SeenPort, which this would close. Give --move-port."
fi

if [[ $Install && ! -d /var/opt/mssql/secrets ]]; then
  [[ $license && ${MSSQL_PID:-} ]] || fail 'An install needs --accept-license, and the edition in MSSQL_PID.'
  if command -v apt-get >/dev/null; then apt-get install -y mssql-server; else dnf install -y mssql-server; fi
  password="Aa1_$(head -c 24 /dev/urandom | base64 | tr '+/' '__')"
  (umask 077 && printf '%s\n' "$password" >/root/mssql-sa-password)
  MSSQL_SA_PASSWORD="$password" mssql-conf -n setup accept-eula
  echo 'The sa password is in /root/mssql-sa-password. Move it to your vault.'
  restart=yes
fi

# The files' places are read from this machine, since the desk's last look may be old.
configured() {
  local line
  while IFS= read -r line; do
    if [[ $line =~ ^$1\ *[:=]\ *(/.*)$ ]]; then
      printf '%s' "${BASH_REMATCH[1]}"
      return
    fi
  done < <(mssql-conf get filelocation "$1" || true)
  printf '%s' "$2"
}

moving=''
if [[ $MasterFolder ]]; then
  old_data=$(configured masterdatafile /var/opt/mssql/data/master.mdf)
  old_log=$(configured masterlogfile /var/opt/mssql/data/mastlog.ldf)
  for old in "$old_data" "$old_log"; do
    new="$MasterFolder/${old##*/}"
    [[ $old != "$new" ]] || continue
    [[ $restart ]] || fail 'Moving master stops SQL Server. Give --restart.'
    [[ -f $old ]] || fail "$old was not found. Nothing was changed."
    [[ ! -e $new ]] || fail "$new exists. Move it away first."
    moving=yes
  done
fi

for folder in "$DataFolder" "$LogFolder" "$BackupFolder" "$ErrorLogFolder" "$MasterFolder"; do
  [[ ! $folder ]] || install -d -o mssql -g mssql -m 0770 -- "$folder"
done
[[ ! $DataFolder ]] || mssql-conf set filelocation.defaultdatadir "$DataFolder"
[[ ! $LogFolder ]] || mssql-conf set filelocation.defaultlogdir "$LogFolder"
[[ ! $BackupFolder ]] || mssql-conf set filelocation.defaultbackupdir "$BackupFolder"
[[ ! $ErrorLogFolder ]] || mssql-conf set filelocation.errorlogfile "$ErrorLogFolder/errorlog"
((${#FlagsOn[@]} == 0)) || mssql-conf traceflag "${FlagsOn[@]}" on
((${#FlagsOff[@]} == 0)) || mssql-conf traceflag "${FlagsOff[@]}" off

if [[ $Port ]]; then
  if command -v firewall-cmd >/dev/null && firewall-cmd --state >/dev/null; then
    firewall-cmd --permanent "--add-port=$Port/tcp"
    firewall-cmd --reload
  elif command -v ufw >/dev/null; then
    ufw allow "$Port/tcp"
  else
    echo "Neither firewalld nor ufw is here. See to it that TCP port $Port is open."
  fi
  [[ $Port == "$SeenPort" ]] || mssql-conf set network.tcpport "$Port"
fi

if [[ $moving ]]; then
  # Without its files SQL Server would start on a new, empty master, so any failure goes back.
  go_back() {
    mssql-conf set filelocation.masterdatafile "$old_data"
    mssql-conf set filelocation.masterlogfile "$old_log"
    systemctl restart mssql-server
  }
  systemctl stop mssql-server
  trap go_back EXIT
  for old in "$old_data" "$old_log"; do
    new="$MasterFolder/${old##*/}"
    [[ $old == "$new" ]] || cp -p -- "$old" "$new"
    cmp -- "$old" "$new"
  done
  mssql-conf set filelocation.masterdatafile "$MasterFolder/${old_data##*/}"
  mssql-conf set filelocation.masterlogfile "$MasterFolder/${old_log##*/}"
  systemctl start mssql-server
  trap - EXIT
  echo "Delete master's old files once the desk confirms the move."
elif [[ $restart ]]; then
  systemctl restart mssql-server
else
  echo "The changes for $Target take effect when SQL Server restarts."
fi
