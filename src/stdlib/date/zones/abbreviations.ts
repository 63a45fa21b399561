/** The abbreviations that PHP reads as zones, and what it takes each to mean. */
import { fixedZone, ZoneKind, type Zone } from './zone.js';

/** Each with its offset, after `*` for daylight saving time. */
const MEANINGS = `
acdt*37800 acst:34200 addt*-7200 adt*-10800 aedt*39600 aest:36000 ahdt*-32400 ahst:-36000 akdt*-28800
akst:-32400 amt:-13840 apt*-10800 ast:-14400 awdt*32400 awst:28800 awt*-10800 bdst*7200 bdt*-36000
bmt:-14309 bst*3600 cast:34200 cat:7200 cddt*-14400 cdt*-18000 cemt*10800 cest*7200 cet:3600 cmt:-15408
cpt*-18000 cst:-21600 cwt*-18000 chst:36000 dmt:-1521 eat:10800 eddt*-10800 edt*-14400 eest*10800
eet:7200 emt:-26248 ept*-14400 est:-18000 ewt*-14400 ffmt:-14660 fmt:-4056 gdt*39600 gmt:0 gst:36000
hdt*-34200 hkst*32400 hkt:28800 hmt:-19776 hpt*-34200 hst:-36000 hwt*-34200 iddt*14400 idt*10800
imt:25025 ist:7200 jdt*36000 jmt:8440 jst:32400 kdt*36000 kmt:5736 kst:30600 lst*9394 mddt*-18000
mdst*16279 mdt*-21600 mest*7200 met:3600 mmt:9017 mpt*-21600 msd*14400 msk:10800 mst:-25200 mwt*-21600
nddt*-5400 ndt*-9052 npt*-9000 nst:-12600 nwt*-9000 nzdt*46800 nzmt:41400 nzst:43200 pddt*-21600
pdt*-25200 pkst*21600 pkt:18000 plmt:25590 pmt:-13236 ppmt:-17340 ppt*-25200 pst:-28800 pwt*-25200
qmt:-18840 rmt:5794 sast:7200 sdmt:-16800 sjmt:-20173 smt:-13884 sst:-39600 tbmt:10751 tmt:12344 uct:0
utc:0 wast*7200 wat:3600 wemt*7200 west*3600 wet:0 wib:25200 wita:28800 wit:32400 wmt:5040 yddt*-25200
ydt*-28800 ypt*-28800 yst:-32400 ywt*-28800 a:3600 b:7200 c:10800 d:14400 e:18000 f:21600 g:25200 h:28800
i:32400 k:36000 l:39600 m:43200 n:-3600 o:-7200 p:-10800 q:-14400 r:-18000 s:-21600 t:-25200 u:-28800
v:-32400 w:-36000 x:-39600 y:-43200 z:0`;

/** The zone that stands for an abbreviation. */
export const ZONES_BY_ABBREVIATION = `
Australia/Adelaide:acdt,acst,cast America/Goose_Bay:addt America/Halifax:adt,apt,awt
Australia/Melbourne:aedt,aest America/Anchorage:ahdt,ahst,akdt,akst,yst America/Asuncion:amt
America/Anguilla:ast Australia/Perth:awdt,awst Europe/London:bdst,bst America/Adak:bdt
America/Barbados:bmt Africa/Khartoum:cat America/Rankin_Inlet:cddt America/Chicago:cdt,cpt,cst,cwt
Europe/Berlin:cemt,cest,cet America/Argentina/Buenos_Aires:cmt Pacific/Guam:chst,gdt,gst
Europe/Dublin:dmt Africa/Addis_Ababa:eat America/Iqaluit:eddt America/New_York:edt,ept,est,ewt
Europe/Helsinki:eest,eet Chile/EasterIsland:emt America/Martinique:ffmt Atlantic/Madeira:fmt
Africa/Abidjan:gmt Pacific/Honolulu:hdt,hpt,hst,hwt Asia/Hong_Kong:hkst,hkt America/Havana:hmt
Asia/Jerusalem:iddt,idt,ist,jmt Asia/Irkutsk:imt Asia/Tokyo:jdt,jst Asia/Seoul:kdt,kst
Europe/Vilnius:kmt,wmt Europe/Riga:lst,rmt America/Cambridge_Bay:mddt Europe/Moscow:mdst,mmt,msd,msk
America/Denver:mdt,mpt,mst,mwt MET:mest,met America/St_Johns:nddt,ndt,npt,nst,nwt
Pacific/Auckland:nzdt,nzmt,nzst America/Inuvik:pddt America/Los_Angeles:pdt,ppt,pst,pwt
Asia/Karachi:pkst,pkt Asia/Ho_Chi_Minh:plmt America/Paramaribo:pmt America/Port-au-Prince:ppmt
America/Guayaquil:qmt Africa/Johannesburg:sast America/Santo_Domingo:sdmt America/Costa_Rica:sjmt
Atlantic/Stanley:smt Pacific/Samoa:sst Asia/Tbilisi:tbmt Asia/Tehran:tmt Etc/UCT:uct Etc/Universal:utc
Africa/Windhoek:wast Africa/Brazzaville:wat Europe/Lisbon:wemt Europe/Paris:west,wet Asia/Jakarta:wib
Asia/Makassar:wita Asia/Jayapura:wit America/Dawson:yddt,ydt,ypt,ywt`;

/** The zone that stands for an offset, with `*` for daylight saving time. */
export const ZONES_BY_OFFSET = `
Pacific/Apia:-39600 Pacific/Honolulu:-36000 America/Anchorage:-32400 America/Los_Angeles:-28800
America/Anchorage:-28800* America/Denver:-25200 America/Los_Angeles:-25200* America/Chicago:-21600
America/Denver:-21600* America/New_York:-18000 America/Chicago:-18000* America/Caracas:-16200
America/Halifax:-14400 America/New_York:-14400* America/Sao_Paulo:-10800 America/Halifax:-10800*
America/Sao_Paulo:-7200* Atlantic/Azores:-3600 Europe/London:0 Atlantic/Azores:0* Europe/Paris:3600
Europe/London:3600* Europe/Helsinki:7200 Europe/Paris:7200* Europe/Moscow:10800 Europe/Helsinki:10800*
Asia/Dubai:14400 Europe/Moscow:14400* Asia/Karachi:18000 Asia/Kolkata:19800 Asia/Katmandu:20700
Asia/Yekaterinburg:21600* Asia/Krasnoyarsk:25200 Asia/Novosibirsk:25200* Asia/Shanghai:28800
Asia/Krasnoyarsk:28800* Asia/Tokyo:32400 Australia/Melbourne:36000 Australia/Adelaide:37800*
Australia/Melbourne:39600* Pacific/Auckland:43200 Pacific/Auckland:46800*`;

let zones: Map<string, Zone> | undefined;

/** By lower-case abbreviation. */
export function abbreviationZones(): ReadonlyMap<string, Zone> {
  return (zones ??= new Map(
    Array.from(MEANINGS.matchAll(/(\w+)([:*])(\S+)/g), ([, name, mark, offset]) => [
      name,
      fixedZone(ZoneKind.abbreviation, name.toUpperCase(), +offset, mark === '*'),
    ]),
  ));
}
