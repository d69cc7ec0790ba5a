<?xml version="1.0"?>
<posts>
<row Id="1" PostTypeId="1" CreationDate="2020-01-02T03:04:05.6" OwnerUserId="5" Score="2" Title="Synthetic urns" Tags="&lt;urn&gt;&lt;ball&gt;"/>
<row Id="2" PostTypeId="2" CreationDate="2020-01-03T00:00:00" OwnerUserId="6"/>
<row Id="3" PostTypeId="1" CreationDate="2020-01-04T00:00:00" OwnerDisplayName="gone" Tags="|urn|graph|"/>
</posts>
